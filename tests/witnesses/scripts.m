% Runs scriptN.m for each N in seeds.txt. For each continuous system that a script analyses, responses.txt gets N and
% the response at 1.3 rad/s. A script that fails gets no row.
pkg load control
warning("off", "all");

function record(varargin)
  global responses
  for k = 1:numel(varargin)
    if isa(varargin{k}, "lti") && isct(varargin{k})
      responses(end + 1) = freqresp(varargin{k}, 1.3);
    end
  end
end

% These stand in for the functions that plot, so that no display is needed.
function [a, b] = margin(varargin)
  record(varargin{:}); a = 1; b = 1;
end
function [a, b] = bode(varargin)
  record(varargin{:}); a = 1; b = 1;
end
function step(varargin)
  record(varargin{:});
end
function a = my_own_plot(varargin)
  record(varargin{:}); a = 1;
end
function figure()
end

function run_in_own_workspace(file)
  evalc("source(file)");
end

global responses
out = fopen("responses.txt", "w");
for seed = load("seeds.txt")
  responses = [];
  try
    run_in_own_workspace(sprintf("script%d.m", seed));
    for response = responses
      fprintf(out, "%d %.17g %.17g\n", seed, real(response), imag(response));
    end
  end
end
fclose(out);
