#pragma once

#include "core/io/file_io.hpp"
#include "core/signals/recording.hpp"
#include "core/tables/columns/column_roles.hpp"
#include "core/tables/time/spacing.hpp"
#include "core/text/note_sink.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace leadlag {

struct Sample {
    DoubleDouble time{}; ///< seconds since the first; of use only where the source is timed()
    double value = 0;
    std::size_t line = 0; ///< of a table that is not live
};

/// A file that holds several tables, and the one that is read.
struct Container {
    enum class Kind { none, workbook, matlab };

    Kind kind = Kind::none;
    std::vector<std::string> parts{}; ///< the names of its sheets or variables
    std::string chosen{};
    std::string note{}; ///< how it is read, in sentences
};

struct ReadingOptions {
    double givenPeriod = 0; ///< the Δt that the user gave, which may span several rows; or 0
    bool live = false;      ///< judge the layout from as few lines as will do, and read no further ahead
    NoteSink tell{};        ///< hears at once of each line that a live table drops
    Container container{};
    bool sharedTimes = false; ///< a row may have the time of the one before, as on either side of a step
};

/// One signal of a recording, sample by sample and in constant memory.
class SampleSource {
public:
    virtual ~SampleSource() = default;

    /// Throws Error, naming the line, for a row that cannot be read.
    [[nodiscard]] virtual std::optional<Sample> next() = 0;

    [[nodiscard]] virtual const TableLayout& layout() const = 0;
    [[nodiscard]] virtual const ColumnRoles& roles() const = 0;

    // These describe the samples read so far.

    /// Whether they have times of their own: from a time column, or because some between them are missing.
    [[nodiscard]] virtual bool timed() const = 0;
    /// The first one's time in seconds, where time is a number; dates and clock times count from 0.
    [[nodiscard]] virtual DoubleDouble origin() const = 0;
    [[nodiscard]] virtual const SpacingJudge& spacing() const = 0;
    [[nodiscard]] bool even() const { return !timed() || spacing().even(); }
    /// From their times, else from the choices, else as the file states it.
    [[nodiscard]] virtual std::optional<double> period() const = 0;
    /// What was assumed about the file, in sentences.
    [[nodiscard]] virtual std::vector<std::string> notes() const = 0;
    /// A warning, if the times are taken as seconds but may as well be milliseconds; otherwise empty.
    [[nodiscard]] virtual std::string timeUnitDoubt() const { return {}; }
    [[nodiscard]] virtual Container container() const { return {}; }
};

/// A table, a workbook, a MATLAB file or a WAV file, compressed or not. Throws Error for any other file, or if the
/// choices do not fit it.
[[nodiscard]] std::unique_ptr<SampleSource> openSamples(ByteSource bytes, const TableChoices& choices,
                                                        const ReadingOptions& options = {});

[[nodiscard]] ColumnsUsed columnsUsedBy(const SampleSource& source);

} // namespace leadlag
