% Reads a loop from each row of the file that is named, and prints what Octave finds, for loop_witness_test.cpp.
% A row is dt, periods of latency, and five coefficients each of the controller's and the plant's num and den.
pkg load control
warning("off", "all");
% Octave's margin() misses some crossovers of sampled loops, and its norm() some peaks. Its freqresp() finds those.
function testify(L, top)
  [gain, phase, ~, crossover] = margin(L);
  w = logspace(-5, log10(top), 3000);
  values = freqresp(L, w)(:);
  at = @(omega) freqresp(L, omega);
  k = find(diff(abs(values) > 1), 1);
  if isnan(crossover) && !isempty(k)
    crossover = fzero(@(omega) abs(at(omega)) - 1, w(k:k + 1));
    phase = 180 + arg(at(crossover)) * 180 / pi;
  end
  [~, k] = min(abs(1 + values));
  closer = linspace(w(max(k - 1, 1)), w(min(k + 1, end)), 3000);
  printf(" %.17g", isstable(feedback(L)), phase, crossover, 20 * log10(gain), 1 / min(abs(1 + at(closer)(:))));
end
for row = dlmread(argv(){1})'
  dt = row(1);
  C = tf(row(3:7)', row(8:12)');
  P = tf(row(13:17)', row(18:22)');
  sampled = c2d(C, dt, "tustin") * c2d(P, dt, "zoh") * tf(1, [1, zeros(1, row(2))], dt);
  testify(C * P, 1e7);
  testify(sampled, pi / dt);
  t = (0:19) * dt;
  printf(" %.17g", step(feedback(C * P), t), step(feedback(sampled), t));
  printf("\n");
end
