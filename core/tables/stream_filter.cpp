#include "core/tables/stream_filter.hpp"

#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"
#include "core/simulation/runner.hpp"
#include "core/tables/csv_writer.hpp"
#include "core/tables/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

namespace leadlag {
namespace {

using TableRow = TableReader::Row;

/// Rows written once and then read back in order. The first block never leaves memory unless a second follows.
class RowSpool {
public:
    void add(const TableRow& row) {
        if (block_.size() == blockRows) {
            spill();
        }
        const auto time = static_cast<double>(row.time);
        block_.push_back({time, static_cast<double>(row.time - time), row.value});
    }

    /// Calls `visit` with every `stride`-th row until it returns false.
    template <typename Visitor>
    void replay(std::size_t stride, Visitor visit) {
        if (file_) {
            spill();
            check(std::fseek(file_.get(), 0, SEEK_SET) == 0);
        }
        std::size_t next = 0;
        do {
            if (file_) {
                block_.resize(blockRows);
                block_.resize(std::fread(block_.data(), sizeof(Stored), blockRows, file_.get()));
                check(std::ferror(file_.get()) == 0);
            }
            for (; next < block_.size(); next += stride) {
                if (!visit(TableRow{Wide{block_[next].time} + block_[next].timeRemainder, block_[next].value})) {
                    block_.resize(file_ ? 0 : block_.size());
                    return;
                }
            }
            next -= block_.size();
        } while (file_ && !block_.empty());
    }

private:
    struct Stored {
        double time;
        double timeRemainder;
        double value;
    };
    static constexpr std::size_t blockRows = 16384;

    static void check(bool worked) {
        if (!worked) {
            throw Error("Cannot keep the rows in a temporary file. Free some space in /tmp.");
        }
    }

    void spill() {
        if (!file_) {
            file_.reset(std::tmpfile());
        }
        check(file_ && std::fwrite(block_.data(), sizeof(Stored), block_.size(), file_.get()) == block_.size());
        block_.clear();
    }

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
    std::vector<Stored> block_;
};

/// Sets the period, and returns how many rows make one sample.
std::size_t settlePeriod(const FilterJob& job, const TableReader& reader, double& dt, std::vector<std::string>& notes) {
    const std::optional<double> own = reader.period();
    if (!own && !job.periodGiven) {
        throw Error(fmt::format("The table has {} to take Δt from. Give --dt or --rate.",
                                reader.roles().time ? "too few rows" : "no time column"));
    }
    if (!own || !job.periodGiven) {
        dt = own.value_or(dt);
        return 1;
    }
    // The mean of jittered steps is only near the nominal period.
    dt = reader.even() ? dt : nearestWholePeriod(dt, *own);
    // A Δt that the rounded timestamps allow is better known than the one that they suggest.
    const double perRow = dt / std::max(1.0, std::round(dt / *own));
    const std::size_t stride =
        rowsPerSample(dt, reader.roles().time && reader.even() && reader.spacing().allows(perRow) ? perRow : *own);
    if (stride > 1) {
        notes.push_back(fmt::format("Δt = {} takes one row in {}.", secondsText(dt, 6), stride));
    } else if (!reader.even()) {
        notes.emplace_back("Each step is taken from the time column, not from the Δt given.");
    }
    return stride;
}

} // namespace

std::vector<std::string> filterTable(const FilterJob& job, ByteSource table, OutputFile& output) {
    validate(job.system);
    TableReader reader(std::move(table), job.choices);
    RowSpool spool;
    while (const std::optional<TableRow> row = reader.next()) {
        spool.add(*row);
    }
    std::vector<std::string> notes = reader.notes();
    Sampling sampling = job.sampling;
    const std::size_t stride = settlePeriod(job, reader, sampling.dt, notes);
    const bool even = reader.even();

    if (const std::string gap = reader.spacing().gapWarning(); !gap.empty() && !takesUnevenSteps(sampling.method)) {
        throw Error(gap + " Only two-stage or linear can do that: use one of them.");
    }
    if (stabilityOf(job.system) == Stability::unstable || madeUnstable(job.system, sampling)) {
        notes.emplace_back("The filter is unstable at this Δt: its output grows without limit.");
    }

    std::vector<double> firstValues;
    std::vector<double> firstTimes;
    spool.replay(stride, [&](const TableRow& row) {
        firstTimes.push_back(even ? static_cast<double>(firstValues.size()) * sampling.dt : narrow(row.time));
        firstValues.push_back(row.value);
        return firstValues.size() < rowsForStart(job.system);
    });
    if (firstValues.empty()) {
        throw Error("The table has no rows of data.");
    }
    Runner runner = runnerOnRows(job.system, sampling, job.start, firstValues, firstTimes, even);
    if (!runner.note().empty()) {
        notes.push_back(runner.note());
    }

    CsvWriter csv(output, "t,x,y");
    const Wide origin = reader.origin();
    const bool timed = reader.roles().time.has_value();
    const bool largeTimes = origin >= 1e8L && origin < 1e10L;
    double index = 0;
    Wide previous = 0;
    bool overflowed = false;
    spool.replay(stride, [&](const TableRow& row) {
        const double y =
            runner.next(row.value, even ? sampling.dt : narrow(row.time - std::exchange(previous, row.time)));
        if (!std::isfinite(y) && !std::exchange(overflowed, true)) {
            notes.push_back(fmt::format("The output overflows {} after the first row.",
                                        secondsText(timed ? narrow(row.time) : index * sampling.dt)));
        }
        if (largeTimes) {
            csv.rowAtLargeTime(origin + row.time, {row.value, y});
        } else {
            csv.row({timed ? narrow(origin + row.time) : index++ * sampling.dt, row.value, y});
        }
        return true;
    });
    csv.flush();
    return notes;
}

} // namespace leadlag
