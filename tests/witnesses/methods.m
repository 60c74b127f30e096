% Prints Octave's b and a for each method and system, for witnesses_test.cpp.
% Its matched method cannot take a pole or zero at the origin, so no system here has one.
pkg load control
systems = {[10 8 1], [50 5 1]; 1, [1 2 1]; [3 2], [0.6 2.3 1]; [1 1], [1 -0.2 1]; [1 0 4], [1 1 4]; [0.5 2], [1 1]; 2, [3 1]};
for method = {"zoh", "tustin", "prewarp", "matched"}
  for k = 1:rows(systems)
    for dt = [0.1 0.75]
      [num, den] = systems{k, :};
      if strcmp(method{1}, "prewarp")
        name = "tustin";
        hertz = 0.3;
        discrete = c2d(tf(num, den), dt, "prewarp", 2 * pi * hertz);
      else
        name = method{1};
        hertz = 0;
        discrete = c2d(tf(num, den), dt, name);
      end
      [b, a] = tfdata(discrete, "vector");
      b = prepad(real(b), numel(a), 0, 2) / a(1);
      printf("%s", name);
      printf(" %.17g", [prepad(num, 3, 0, 2), prepad(den, 3, 0, 2), dt, hertz, postpad(b, 3, 0, 2), postpad(a / a(1), 3, 0, 2)]);
      printf("\n");
    end
  end
end
