% Prints what Octave's d2c finds, for coefficients_test.cpp: the flags, and then the response at four frequencies.
pkg load control
filters = {[0 0.0952], [1 -0.9048]; [0.2 0.3 0.1], [1 -0.9 0.5]; [0 0.37 0.21], [1 -1.3 0.4];
           [2 -1.7], [1 -0.6]; [0 0.01 0.03 0.008], [1 -2.2 1.8 -0.55]; [1 -1.7 0.9], [1 -1.5 0.7]};
dt = 0.1;
list = @(taps) strjoin(arrayfun(@(tap) sprintf("%.17g", tap), taps, "UniformOutput", false), ",");
for method = {"zoh", "tustin", "prewarp", "matched"}
  for k = 1:rows(filters)
    [b, a] = filters{k, :};
    flags = ["--from-method " method{1}];
    if strcmp(method{1}, "prewarp")
      flags = "--from-prewarp-hz 1.5";
      found = d2c(tf(b, a, dt), "prewarp", 2 * pi * 1.5);
    elseif strcmp(method{1}, "matched") && any(real(roots(b)) < 0)
      continue % such a zero has no real logarithm
    else
      found = d2c(tf(b, a, dt), method{1});
    end
    response = squeeze(freqresp(found, [0.1 1 5 20])).';
    printf("--b %s --a %s --from-dt %g %s|", list(b), list(a), dt, flags);
    printf(" %.17g", [real(response); imag(response)]);
    printf("\n");
  end
end
