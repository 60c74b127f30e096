#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <vector>

namespace leadlag {

/// Re(Σ coefficients[k]·t^k · e^(rate·t))
struct Mode {
    std::vector<WideComplex> coefficients{};
    WideComplex rate{};
};

/// The response from rest to an input that is one mode, by partial fractions and without the dead time.
struct ModalResponse {
    Mode forced;
    std::vector<Mode> free; ///< one for each distinct pole, from the slowest up
};

[[nodiscard]] ModalResponse modalResponse(const Model& model, const Mode& input);

} // namespace leadlag
