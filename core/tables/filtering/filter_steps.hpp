#pragma once

#include "core/simulation/runner.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/tables/filtering/stream_filter.hpp"
#include "core/tables/readers/sample_source.hpp"

#include <memory>
#include <string>
#include <vector>

// What filtering a whole table and filtering a live one have in common.

namespace leadlag {

[[nodiscard]] std::unique_ptr<SampleSource> openTable(const FilterJob& job, ByteSource table, bool live,
                                                      const NoteSink& tell = {});

/// Passes on any doubt about the unit of the times that have been read.
void warnOfTimeUnit(const SampleSource& source, const NoteSink& warn);

void warnOfMethod(const FilterJob& job, const Sampling& sampling, FilterUse use, const NoteSink& warn);

struct Pace {
    Sampling sampling;
    std::size_t stride = 1; ///< how many rows make one sample
};

/// From the job and from the rows read so far. Throws Error if neither gives a period, or if they disagree.
[[nodiscard]] Pace paceOf(const FilterJob& job, const SampleSource& source, std::vector<std::string>& notes);

/// Throws Error if the rows so far have a gap that the method cannot step across.
void refuseGap(const SampleSource& source, Method method);

/// `first` are the first samples, of which there is at least one.
[[nodiscard]] Runner runnerFrom(const FilterJob& job, const Sampling& sampling, const std::vector<Sample>& first,
                                bool even);

/// Writes t,x,y.
class FilteredRows {
public:
    FilteredRows(OutputFile& output, DoubleDouble origin);

    /// `time` counts from the first row.
    void write(DoubleDouble time, double x, double y);
    void flush() { csv_.flush(); }
    /// When the output first overflowed, in a sentence; otherwise empty.
    [[nodiscard]] const std::string& overflowNote() const { return overflowNote_; }

private:
    CsvWriter csv_;
    DoubleDouble origin_;
    bool epochTimes_;
    std::string overflowNote_;
};

} // namespace leadlag
