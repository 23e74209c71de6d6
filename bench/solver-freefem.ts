/** A FreeFEM script for a polygonal problem: P2 elements graded to the inner corners, and a sparse direct solver. */
import { contoursOf, edgesOf, fill, reverse } from '../src/geometry/contour.js';
import { between, distance, minus, turn } from '../src/geometry/point.js';
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT } from '../src/physics/guide.js';
import type { FieldProblem } from '../src/solver/problem.js';

/** In mm: about the coarsest mesh that holds matrix-square to 0.01 from 57 to 64 GHz. */
const [SIZE, CORNER_SIZE] = [0.35, 0.005];
const GROWTH = 0.8;
const MODES = 5;
const WALL = 1000;

/** Each port must be a whole edge. The script prints each term of S, by columns, on a line that starts with "S". */
export function freeFemScript(
  { shape, ports, height, conductivity }: FieldProblem,
  frequencies: readonly number[],
): string {
  const loops = contoursOf(shape).map((loop, index) =>
    edgesOf(index === 0 ? fill(loop).outer : reverse(fill(loop).outer)),
  );
  const borders = loops.flat().map(({ from, to }) => {
    const port = ports.findIndex(([a, b]) => distance(between(a, b), between(from, to)) < 1e-9);
    const along = (axis: number): string => `${from[axis]}+(${to[axis] - from[axis]})*t`;
    const body = `(t=0,1){x=${along(0)};y=${along(1)};label=${port < 0 ? WALL : port + 1};}`;
    return { body, count: Math.ceil(distance(from, to) / SIZE) };
  });
  const corners = loops.flatMap((edges) =>
    edges.flatMap(({ from, to }, index) =>
      turn(minus(to, from), minus(edges[(index + 1) % edges.length].to, to)) < -0.1 ? [to] : [],
    ),
  );
  const list = (value: (port: FieldProblem['ports'][number]) => number): string => `[${ports.map(value)}]`;
  return `
${borders.map(({ body }, index) => `border b${index}${body}`).join('\n')}
mesh Th = buildmesh(${borders.map(({ count }, index) => `b${index}(${count})`).join('+')});
real[int] cx = [${corners.map(([x]) => x.toFixed(6))}], cy = [${corners.map(([, y]) => y.toFixed(6))}];
func real sizeAt(real a, real b) {
  real[int] u = cx, v = cy;
  u -= a; v -= b; u = u .* u; v = v .* v; u += v;
  return min(${SIZE}, ${CORNER_SIZE} + ${GROWTH}*sqrt(u.min));
}
fespace Sizes(Th, P1);
for (int pass = 0; pass < 5; pass++) {
  Sizes h;
  for (int i = 0; i < Th.nv; i++) h[][i] = sizeAt(Th(i).x, Th(i).y);
  Th = adaptmesh(Th, h, IsMetric = 1, nbvx = 1000000, hmin = 1e-4, ratio = 0);
}
fespace Vh(Th, P2);
int P = ${ports.length}, N = ${MODES}, n = Vh.ndof;
real[int] px = ${list(([[x]]) => x)}, py = ${list(([[, y]]) => y)}, width = ${list((port) => distance(...port))};
real[int] frequencies = [${frequencies}];
varf stiffness(u, v) = int2d(Th)(dx(u)*dx(v) + dy(u)*dy(v));
varf mass(u, v) = int2d(Th)(u*v);
varf wall(u, v) = int1d(Th, ${WALL})(u*v);
matrix<complex> K = stiffness(Vh, Vh), M = mass(Vh, Vh), W = wall(Vh, Vh);
complex[int, int] overlaps(n, P*N);
for (int p = 0; p < P; p++) for (int m = 0; m < N; m++) {
  varf mode(u, v) = int1d(Th, p + 1)(v*sqrt(2/width[p])*sin((m + 1)*pi*hypot(x - px[p], y - py[p])/width[p]));
  complex[int] c = mode(0, Vh);
  overlaps(:, p*N + m) = c;
}
matrix<complex> C = overlaps, Ct = C';
cout.precision(9);
cout << "unknowns " << n << endl;
for (int f = 0; f < frequencies.n; f++) {
  real k = 2*pi*frequencies[f]/${SPEED_OF_LIGHT}, depth = sqrt(2/(k*${FREE_SPACE_IMPEDANCE}*${conductivity}*1e-3));
  complex[int] admittance(P*N);
  for (int p = 0; p < P; p++) for (int m = 0; m < N; m++) {
    real squared = k^2 - ((m + 1)*pi/width[p])^2;
    admittance[p*N + m] = squared > 0 ? 1i*sqrt(squared) : sqrt(-squared) + 0i;
  }
  matrix<complex> D = [admittance], DC = D*Ct, B = C*DC;
  complex volume = -k^2*(1 + (1 - 1i)*depth/${height}), surface = (1 + 1i)/depth;
  matrix<complex> A = K + volume*M + surface*W + B;
  set(A, solver = sparsesolver);
  for (int p = 0; p < P; p++) {
    complex[int] drive = overlaps(:, p*N), u = A^-1*drive, waves = Ct*u;
    for (int q = 0; q < P; q++) {
      complex s = 2i*sqrt(imag(admittance[p*N])*imag(admittance[q*N]))*waves[q*N] - (p == q);
      cout << "S " << real(s) << " " << imag(s) << endl;
    }
  }
}
`;
}
