#pragma once

#include "core/system/parameter.hpp"
#include "leadlag/chain.hpp"

#include <span>
#include <string_view>
#include <vector>

namespace leadlag {

using Values = std::vector<double>;

/// One way of writing a system with named parameters.
struct SystemForm {
    /// A view shows whatever system there is, or says why it cannot. The others are starting points, which replace it.
    enum class Kind { view, basic, anyOrder };

    std::string_view name;
    std::string_view label;
    std::string_view formula;
    Kind kind;
    std::vector<Parameter> parameters;
    Model (*build)(const Values&);
    /// Throws Error, with the reason, when the form cannot express the system. Null if the form only builds.
    Values (*read)(const Model&);
    /// Whether a parameter has any effect at these values.
    bool (*uses)(const Values&, std::size_t index) = [](const Values&, std::size_t) { return true; };
    /// For another way to enter what a form in the window's list holds: that form's name.
    std::string_view listedAs{};

    [[nodiscard]] bool startingPoint() const { return kind != Kind::view; }
};

/// In the order of the window's list.
[[nodiscard]] std::span<const SystemForm> systemForms();
[[nodiscard]] const SystemForm& formNamed(std::string_view name);

/// These two have no parameters of their own: one is typed as text, and the other is made of stages.
inline constexpr std::string_view textFormName = "text";
inline constexpr std::string_view chainFormName = "chain";

/// The short number that `value` is, but for the rounding of a conversion; otherwise `value` itself.
[[nodiscard]] double withoutLastBitNoise(double value);

/// A starting point's own values, stretched in time so that it turns at `omega`.
[[nodiscard]] Values initialValues(const SystemForm& form, double omega);

} // namespace leadlag
