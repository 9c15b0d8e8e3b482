\\ The PARI/GP peers of `cargo xtask bench`, which appends one call to this file.
\\ Each prints its best time in seconds, then its answer, one number a line.

\\ The clock counts milliseconds, so each round repeats the work for a tenth of a second.
report(work) =
{
  my(best = oo, rounds = 0, deadline = getwalltime() + 1000, answer);
  while(rounds < 3 || getwalltime() < deadline,
    my(start = getwalltime(), calls = 0);
    until(getwalltime() - start >= 100, answer = work(); calls++);
    best = min(best, (getwalltime() - start) / calls);
    rounds++);
  printf("%.9f\n", best / 1000);
  foreach(answer, number, print(strjoin(strsplit(Str(number), " "))));
}

\\ The exact denominator of the diagonal Padé approximant.
exact_pade(coefficients) =
{
  report(() -> my(q = denominator(bestapprPade(Ser(coefficients), #coefficients \ 2)));
    Vecrev(q / polcoef(q, 0)));
}

\\ The factor approximant at a point, from the poles and residues of the Padé approximant of f'/f.
\\ The residues lose digits, so the work is done with `guard` more than are asked for.
factor_at(coefficients, point) =
{
  my(f = Ser(coefficients), r = bestapprPade(f' / f, #coefficients \ 2));
  my(p = numerator(r), q = denominator(r), slope = q');
  my(terms = [subst(p, 'x, z) / subst(slope, 'x, z) * log(1 - point / z) | z <- polroots(q)]);
  real(exp(vecsum(terms)));
}

factor_value(coefficients, point, digits, guard) =
{
  default(realprecision, digits + guard);
  report(() -> [factor_at(coefficients, point)]);
}

\\ A Padé and a factor approximant, once. The caller times the whole process.
both(long, short, point, digits) =
{
  default(realprecision, digits + #short \ 2);
  print(0);
  print(1. * subst(bestapprPade(Ser(long), #long \ 2), 'x, point));
  print(factor_at(short, point));
}
