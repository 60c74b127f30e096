#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <vector>

namespace leadlag {

/// How large each mode of a step response is, relative to the final value. It tells a search where nothing can happen.
/// A pole on its own has its residue. Crowded poles have huge residues that cancel, so there the gaps between them
/// count as no less than the elapsed time can resolve, which gives the powers of t of a repeated pole.
class StepEnvelope {
public:
    /// The model must be stable, with a steady gain that is not zero. Time counts from the end of the dead time.
    explicit StepEnvelope(const Model& model);

    /// A bound on the distance from the final value at time t.
    [[nodiscard]] Wide at(Wide t) const;
    /// The time after which that bound stays within `band`.
    [[nodiscard]] Wide lastOutside(Wide band) const;
    /// The size of the largest pole, in rad/s, whose mode has not died away by time t.
    [[nodiscard]] Wide speedAt(Wide t) const;

private:
    struct Mode {
        Wide decay;
        Wide speed;
        Wide scale; ///< what the gaps do not give
        std::vector<Wide> gapsToPoles;
        std::vector<Wide> gapsToZeros;

        [[nodiscard]] Wide sizeAt(Wide t) const;
    };

    std::vector<Mode> modes_; // the fastest first
};

} // namespace leadlag
