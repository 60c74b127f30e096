#pragma once

#include "core/system/character.hpp"
#include "core/system/forms.hpp"

namespace leadlag {

// What the forms share in reading their values off a system. Each throws Error, with the reason why it cannot.

inline constexpr Parameter gainParameter{"gain", "K", "gain", 1, 0.1, 10};

constexpr Parameter timeParameter(std::string_view name, std::string_view symbol, std::string_view description,
                                  double initial) {
    return {name,         symbol, description, initial, 0.1, 100, Parameter::Scale::logarithmic, Parameter::Domain::any,
            Unit::seconds};
}

inline void needs(bool holds, const char* otherwise) {
    if (!holds) {
        throw Error(otherwise);
    }
}

[[nodiscard]] System sectionIn(const Model& model);
/// a1, b1, a2, b2 and the gain.
[[nodiscard]] Values readEquation(const Model& model);
[[nodiscard]] Resonance readResonance(const Model& model);

} // namespace leadlag
