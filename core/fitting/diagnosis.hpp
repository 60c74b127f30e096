#pragma once

#include "core/fitting/fit.hpp"
#include "core/fitting/shape_fit.hpp"

#include <vector>

namespace leadlag {

/// What is wrong with the test, whichever model is chosen. `chosen` is the simplest of `fits` that the data support.
[[nodiscard]] std::vector<Finding> findingsOnTest(const PreparedLog& prepared, const std::vector<ShapeFit>& fits,
                                                  const ShapeFit& chosen, double noise);

/// Those and what is wrong with this model, in order. `better` is the recommended fit, unless this is it.
[[nodiscard]] std::vector<Finding> findingsOnModel(const PreparedLog& prepared, const Fit& fit, const Fit* better,
                                                   std::vector<Finding> ofTest);

} // namespace leadlag
