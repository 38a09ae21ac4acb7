// Reconstructions: the thesis describes these circuits, and lists only one slice of one of them.
import type { LabExample } from '../lab';

const example = (id: string, title: string, text: string, options?: LabExample['options']): LabExample => ({
  ...{ id, title, options, name: `${id}.slices` },
  isStandIn: text.includes('# After'),
  text: text.trimStart(),
});

export const EXAMPLES: readonly LabExample[] = [
  example(
    'accumulator',
    'Soft runs between two carry chains',
    `
# Our own example. The adder and the absolute value are hard, and part the soft modules.
width 16
input a b
control take pick mask subtract halve load absolute

held = reg a take
picked = mux pick held b
masked = and picked mask
sum = addsub total masked subtract
halved = shr sum halve signed
total = reg halved load
size = abs total
result = mux absolute total size
output result
`,
    { height: 8 },
  ),
  example(
    'alu',
    '32-bit ALU of eight 74181 slices',
    `
# After Koch (1997), Section 8.3. The slices are rebuilt from the 74181's function table.
width 32
input a b
control select:4 mode carry

ra = reg a
rb = reg b
f = alu181 ra rb select mode carry
output f carryOut=f.carry
`,
  ),
  example(
    'address',
    'UFC-A, an address generator for DES',
    `
# After Koch (1997), Figure 8.7, whose separate clocks are enables here.
width 16
input data
control init op1:2 op2 pick carry
control loadK loadTable loadS1 loadS3 loadD loadA

k = reg data loadK
table = reg data loadTable
s1 = reg data loadS1
s3 = reg data loadS3
d = reg data loadD
a = reg sum loadA
key = mux init k table
left = mux op1 a key s1 s3
mixed = xor data d
right = mux op2 0 mixed
sum = add left right carry soft
address = mux pick key a
output address carryOut=sum.carry
`,
    { pitch: '2' },
  ),
  example(
    'logic-unit',
    'Logic unit and shifter of the SRISC processor',
    `
# After the prose of Koch (1997), Section 8.5. The encoding of the controls is ours.
width 32
input a b
control loadA loadB function:2 shifts right fill:2

ra = reg a loadA
rb = reg b loadB
both = and ra rb
either = or ra rb
differ = xor ra rb
same = xnor ra rb
logic = mux function both either differ same
# What enters at each end: 0, the sign, or the bit that leaves.
low:1 = and ra[msb] fill[1]
high:1 = mux fill 0 ra[msb] ra[0] at=msb
shifted = mux right {ra[msb-1:0] low} {high ra[msb:1]}
result = mux shifts logic shifted
output result
`,
    { pitch: '2' },
  ),
  example(
    'multiplexer',
    'Three gates that become one column',
    `
# After Koch (1997), Figure 2.21.
width 3
input a b
control s

high = and a s
low = andn b s
y = or high low
output y
`,
    { pitch: '1' },
  ),
  example(
    'alu-shifter',
    'Slices of four bits beside slices of two',
    `
# After Koch (1997), Figure 2.23.
width 12
input a b
control select:4 mode carry shift

f = alu181 a b select mode carry
y = shr f shift slice=2
output y carryOut=f.carry
`,
    { pitch: '1' },
  ),
];
