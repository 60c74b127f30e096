#pragma once

#include "core/signals/signal.hpp"
#include "leadlag/chain.hpp"

#include <memory>
#include <vector>

namespace leadlag {

/// Automatic first values at any order and with any dead time.
///
/// A recurrence is fixed by as many outputs as its order, but at a high order that is useless in practice: it would
/// magnify their rounding, and any noise, by 1/(ωΔt)^(order − 1). So the chain runs from rest while the first outputs
/// are shown, and then its sections are moved by the little that puts it on the curve.
struct ChainStart {
    struct Shift {
        double y = 0;
        double v = 0;
    };

    /// The true response from rest, at the first samples after the chain's whole periods of delay.
    std::vector<double> outputs;
    /// To be added to the first input.
    double inputShift = 0;
    /// For each section or for none, to be added after the last of those outputs.
    std::vector<Shift> shifts;

    void shift(ChainFilter<double>& filter) const;
};

/// `chain` must be that of the model and the sampling.
[[nodiscard]] ChainStart chainStartOf(const Model& model, const Sampling& sampling, const Chain& chain,
                                      const std::shared_ptr<const Signal>& signal);

/// The signal's Taylor polynomial at t = 0, of up to that degree. It stops short where more terms would follow the
/// next two samples less well, as they do for √t or a sine near Nyquist.
[[nodiscard]] Piece openingPolynomial(const Signal& signal, std::size_t degree, double step);

} // namespace leadlag
