import type { LabExample } from '../lab';

const MULTIPLIER = `# A 32-bit SIMD multiplier in 0.35 µm, with the figures of Kurihara and others (2006), Tables 2 and 3.
instructions mul_1_uw mul_1_us mul_4_uw mul_4_us
instructions mul_4_ur4w mul_4_ur4s mul_4h_ur6w mul_4l_ur6w

# The paper prints 1 module here, but its counts of designs imply 14.
# It gives no delay for a module, so each candidate's is split evenly.
subfunction multiply 14 mul1u mul4u
  candidate 721573 3.37
  candidate 644246 3.50
  candidate 599665 3.75
  candidate 554092 4.00
  candidate 507475 4.39

subfunction combine 49 mul1u
  candidate 170224 2.00
  candidate 122688 2.40
  candidate 106976 2.61
  candidate 98960 3.04
  candidate 79040 3.58
  candidate 41024 7.22

subfunction shift 2 right4 right6
  candidate 27806 0.88
  candidate 23029 1.00
  candidate 22502 1.10
  candidate 19937 1.28
  candidate 18331 1.47
  candidate 8737 2.17

subfunction saturate 6 sat1 sat4
  candidate 166948 2.02
  candidate 150377 2.05
  candidate 142076 2.20
  candidate 118720 2.35
  candidate 103574 2.52
`;

const ADDER = `# A SIMD adder with made-up figures, which shows the rest of the format.
instructions add_1_uw add_2_ss add_4_us sub_4_ur1s sub_2_sl1w

subfunction add 6 add* sub*
  registers 14000 16000 16000 15000 12000 8000
  candidate 61000 0.20 0.25 0.25 0.25 0.25 0.30
  candidate 44000 0.20 0.40 0.40 0.40 0.40 0.30
  candidate 27000 0.60 0.70 0.70 0.70 0.70 0.30
  candidate 21000 1.50 only add4u sub4u

subfunction shift 2 right* left*
  registers 8000
  candidate 15000 0.50
  candidate 9000 0.90
  candidate 5000 0.45 only right1

subfunction saturate 3 sat*
  registers 9000 8500 8000
  candidate 38000 0.35 0.30 0.35
  candidate 29000 0.50 0.35 0.40
  candidate 22000 0.80 0.50 0.40
`;

export const EXAMPLES: readonly LabExample[] = [
  { id: 'multiplier', name: 'multiplier.simd', title: 'The paper’s multiplier', text: MULTIPLIER },
  { id: 'adder', name: 'adder.simd', title: 'An adder, with made-up figures', text: ADDER, options: { stages: 2 } },
];
