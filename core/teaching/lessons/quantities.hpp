#pragma once

#include "core/analysis/arithmetic.hpp"
#include "core/views/view.hpp"

#include <span>
#include <string>
#include <string_view>

namespace leadlag {

/// What a quantity is asked of.
struct Query {
    const Scenario& scenario;
    ViewContext& context;
    Method method;
    Arithmetic arithmetic = Arithmetic::floatDirect;
    bool continuous = false; ///< the continuous loop, in place of a method's
    std::string_view control{};
};

/// What a scenario must have for a quantity to make sense in it.
struct Premise {
    bool (*holds)(const Scenario&);
    /// Completes "It needs …". Empty if a step may quote the quantity all the same, as version 1 could.
    std::string_view needs{};
};

/// A number that a lesson's text can quote.
struct Quantity {
    /// What may follow its name and a colon.
    enum class Of { scenario, method, methodOrContinuous, arithmetic, control };

    std::string_view name;
    std::string_view description;
    Premise premise;
    Of of;
    /// Asked only if the scenario has what the premise needs. Throws Error if it still has no such number.
    double (*value)(const Query&);
    int digits = 5;
    /// For what is better said in words, or with a unit.
    std::string (*text)(const Query&, double value) = nullptr;
};

[[nodiscard]] std::span<const Quantity> systemQuantities();
[[nodiscard]] std::span<const Quantity> loopQuantities();
[[nodiscard]] std::span<const Quantity> fitQuantities();

} // namespace leadlag
