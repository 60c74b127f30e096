#pragma once

#include "core/text/expression.hpp"

#include <vector>

namespace leadlag {

/// A formula can look flat at every probe and still hold a spike between two of them. The arguments of its
/// exponentials, powers and comparisons give the spike away, since they close in on it from afar.
class SpikeWatch {
public:
    explicit SpikeWatch(const Expression& formula);

    /// Whether this stretch, in which no probe met a jump or corner, needs a closer look.
    [[nodiscard]] bool suspects(Wide first, Wide last);

private:
    const Expression& formula_;
    std::vector<Wide> softness_; ///< of each call that has a gap
    std::vector<Wide> gaps_;
};

} // namespace leadlag
