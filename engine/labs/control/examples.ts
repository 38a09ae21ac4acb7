// The paper prints none of its three programs, so these are stand-ins that do the same jobs.
import type { LabExample } from '../lab';

const ROOT = `// The square root, rounded down, by bisection. The data decides how often the loop runs.
#include <stdint.h>

uint8_t root(uint16_t x) {
  uint8_t low = 0, high = x < 255 ? x : 255;
  while (low < high) {
    uint8_t middle = (low + high + 1) / 2;
    if (middle * middle > x) high = middle - 1;
    else low = middle;
  }
  return low;
}
`;

const VENDING = `// A stand-in for the vending machine of Togawa and others. Each run is one event.
#include <stdint.h>

enum { COIN, BUY, REFUND, RESTOCK };
static const uint8_t PRICE[4] = {12, 15, 9, 20};
static uint8_t credit, sold;
static uint8_t stock[4] = {2, 1, 3, 0};
static uint8_t tens = 4, fives = 6;

// Pays out the credit in as few coins as the tubes allow.
static uint8_t give_change(void) {
  uint8_t coins = 0;
  while (credit > 0) {
    if (credit >= 10 && tens > 0) { credit -= 10; tens--; }
    else if (credit >= 5 && fives > 0) { credit -= 5; fives--; }
    else credit--;
    coins++;
  }
  return coins;
}

// Every fourth sale is a quarter cheaper.
static uint8_t sell(uint8_t item) {
  uint8_t price = PRICE[item];
  if ((sold & 3) == 3) price -= price / 4;
  if (stock[item] == 0 || credit < price) return 0;
  credit -= price;
  stock[item]--;
  sold++;
  return 1;
}

uint8_t vend(uint8_t event, uint8_t value, uint8_t *released, uint8_t *coins) {
  *released = *coins = 0;
  switch (event) {
    case COIN:
      if (credit + value > 200) { *coins = 1; break; }
      credit += value;
      if (value == 10) tens++;
      if (value == 5) fives++;
      break;
    case BUY:
      *released = sell(value & 3);
      if (!*released) break;
    case REFUND:
      *coins = give_change();
      break;
    case RESTOCK:
      stock[value & 3] += value >> 2;
  }
  return credit;
}
`;

const X25 = `// A stand-in for the X.25 processor of Togawa and others: the receiver of the link layer.
// It checks a frame, and answers with the control byte to send.
#include <stdint.h>

enum { RR = 0x01, REJ = 0x09, UA = 0x63, FRMR = 0x87, SABM = 0x2f };
static uint8_t expected, acknowledged;

uint8_t x25(const uint8_t frame[8], uint8_t length, uint8_t sent) {
  uint8_t sum = 0, check = 0;
  for (uint8_t i = 0; i < (length & 7); i++) {
    sum += frame[i];
    check += sum;
  }
  if (check != frame[7]) return 0;
  uint8_t control = frame[1], received = control >> 5;
  if ((control & 0xef) == SABM) {
    expected = acknowledged = 0;
    return UA;
  }
  if (((received - acknowledged) & 7) > ((sent - acknowledged) & 7)) return FRMR;
  acknowledged = received;
  if ((control & 1) == 0) {
    if ((control >> 1 & 7) != expected) return expected << 5 | REJ;
    expected = (expected + 1) & 7;
  }
  return expected << 5 | RR;
}
`;

const HUFFMAN = `// A stand-in for the Huffman coder of Togawa and others: JPEG's code for two DC values, in stages.
#include <stdint.h>

static const uint16_t CODE[12] = {0, 2, 3, 4, 5, 6, 14, 30, 62, 126, 254, 510};
static const uint8_t LENGTH[12] = {2, 3, 3, 3, 3, 3, 4, 5, 6, 7, 8, 9};

typedef struct { uint16_t extra; uint8_t size; } symbol;
typedef struct { uint32_t bits; uint8_t length; } word;

static symbol classify(int8_t value, int8_t previous) {
  int16_t step = value - previous;
  uint16_t magnitude = step < 0 ? -step : step;
  uint8_t size = 0;
  for (int i = 0; i < 8; i++) size += magnitude >> i != 0;
  return (symbol){(step - (step < 0)) & ((1 << size) - 1), size};
}

static word encode(symbol s) {
  uint8_t size = s.size > 11 ? 11 : s.size;
  return (word){(uint32_t)CODE[size] << size | s.extra, LENGTH[size] + size};
}

// Joins two words, and fills the last byte with ones.
static word pack(word a, word b) {
  uint8_t length = a.length + b.length, fill = -length & 7;
  return (word){(a.bits << b.length | b.bits) << fill | ((1 << fill) - 1), length + fill};
}

word huffman(int8_t previous, int8_t first, int8_t second) {
  word a = encode(classify(first, previous));
  word b = encode(classify(second, first));
  return pack(a, b);
}
`;

export const EXAMPLES: readonly LabExample[] = [
  { id: 'root', title: 'Square root', name: 'root.c', text: ROOT, options: { inputs: 'x=1000; x=17' } },
  {
    ...{ id: 'vending', title: 'Vending machine', name: 'vending.c', text: VENDING, isStandIn: true },
    options: {
      inputs:
        'event=0 value=10; event=0 value=10; event=1 value=0; event=0 value=5; event=1 value=1; event=3 value=15; event=2',
    },
  },
  {
    ...{ id: 'x25', title: 'X.25 receiver', name: 'x25.c', text: X25, isStandIn: true },
    options: { inputs: 'frame=1 32 9 0 0 0 0 76 length=3 sent=1', maxTimeNs: 200 },
  },
  {
    ...{ id: 'huffman', title: 'Huffman coder', name: 'huffman.c', text: HUFFMAN, isStandIn: true },
    options: { inputs: 'previous=3 first=20 second=-7', maxPathLength: 1, maxPeriodNs: 200, inlineUpTo: 0 },
  },
];
