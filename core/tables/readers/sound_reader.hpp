#pragma once

#include "core/io/sound_file.hpp"
#include "core/tables/readers/sample_source.hpp"

#include <vector>

namespace leadlag {

/// A WAV file as a table with a column for each channel.
class SoundReader final : public SampleSource {
public:
    SoundReader(const ByteSource& bytes, const TableChoices& choices);

    [[nodiscard]] std::optional<Sample> next() override;
    [[nodiscard]] const TableLayout& layout() const override { return layout_; }
    [[nodiscard]] const ColumnRoles& roles() const override { return roles_; }
    [[nodiscard]] bool timed() const override { return false; }
    [[nodiscard]] DoubleDouble origin() const override { return 0; }
    [[nodiscard]] const SpacingJudge& spacing() const override { return spacing_; }
    [[nodiscard]] std::optional<double> period() const override { return 1.0 / file_.rate(); }
    [[nodiscard]] std::vector<std::string> notes() const override;

private:
    SoundFile file_;
    TableLayout layout_;
    ColumnRoles roles_;
    SpacingJudge spacing_;
    std::vector<double> firstValues_; // read ahead, for the layout's rows
    std::size_t taken_ = 0;
};

} // namespace leadlag
