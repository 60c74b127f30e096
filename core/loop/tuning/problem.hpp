#pragma once

#include "core/loop/loop_gain.hpp"

#include <optional>

namespace leadlag {

/// All of a loop but the controller that is to be tuned.
struct TuningProblem {
    Model plant;
    double latency = 0;
    Sampling sampling{};
    /// The other stages of a chain, which stay in the loop.
    std::optional<Model> otherStages{};

    [[nodiscard]] Model withOtherStages(const Model& controller) const {
        return otherStages ? Model::series({controller, *otherStages}) : controller;
    }
    /// A chain is discretised as a whole, which for most methods is not the product of its stages.
    [[nodiscard]] Chain discretised(const Model& controller) const {
        return discretiseChain(withOtherStages(controller), sampling);
    }
    [[nodiscard]] Chain heldPlant() const { return leadlag::heldPlant({{}, plant, latency}, sampling.dt); }
    /// The other stages alone, times a gain.
    [[nodiscard]] Chain otherStagesTimes(double gain) const;

    /// 1 or −1: the sign that the controller's gain needs. Throws Error if the rest of the loop passes nothing.
    [[nodiscard]] double stabilisingSign() const;
};

} // namespace leadlag
