#pragma once

#include "core/analysis/landmarks.hpp"
#include "core/views/frequency_axis.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// The −3 dB points, the peak, the greatest lead and a notch's depth: a row for each response, and a column for each
/// of them that the continuous system has. Methods that are compared also get their worst error in the passband.
class LandmarkTable {
public:
    LandmarkTable(const Model& model, const FrequencyAxis& axis);

    /// The continuous response comes first.
    void add(const PartName& name, Ink ink, const Bode& bode, const ResponseAt& responseAt);

    /// Also rings the continuous ones in the first two panels, of gain and of phase.
    void putInto(Figure& figure) const;

private:
    struct Row {
        PartName name;
        Ink ink;
        Landmarks found;
        std::optional<double> gainAtNotch;
        double passbandError = 0; ///< the worst, relative to the passband gain
    };

    [[nodiscard]] std::string halfPowerText(const Row& row) const;

    const Model& model_;
    FrequencyAxis axis_;
    std::optional<double> passband_;
    std::optional<double> notch_;
    bool undamped_;
    std::vector<Row> rows_;
};

} // namespace leadlag
