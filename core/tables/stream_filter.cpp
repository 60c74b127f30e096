#include "core/tables/stream_filter.hpp"

#include "core/io/spool.hpp"
#include "core/tables/filter_steps.hpp"

#include <utility>

namespace leadlag {
namespace {

/// Samples written once and then read back in order.
class SampleSpool {
public:
    void add(const Sample& sample) {
        const auto time = static_cast<double>(sample.time);
        block_.push_back({time, static_cast<double>(sample.time - time), sample.value});
        if (block_.size() == blockSize) {
            flush();
        }
    }

    /// Calls `visit` with every `stride`-th sample until it returns false.
    template <typename Visitor>
    void replay(std::size_t stride, Visitor visit) {
        flush();
        std::vector<Stored> block(blockSize);
        for (std::uint64_t index = 0; index * sizeof(Stored) < spool_.size();) {
            const std::size_t bytes =
                spool_.read(index * sizeof(Stored), reinterpret_cast<char*>(block.data()), blockSize * sizeof(Stored));
            for (std::size_t i = 0; i < bytes / sizeof(Stored); i += stride, index += stride) {
                if (!visit(Sample{Wide{block[i].time} + block[i].timeRemainder, block[i].value})) {
                    return;
                }
            }
        }
    }

private:
    struct Stored {
        double time;
        double timeRemainder;
        double value;
    };
    static constexpr std::size_t blockSize = 4096;

    void flush() {
        spool_.append({reinterpret_cast<const char*>(block_.data()), block_.size() * sizeof(Stored)});
        block_.clear();
    }

    Spool spool_;
    std::vector<Stored> block_;
};

} // namespace

std::vector<std::string> filterTable(const FilterJob& job, ByteSource table, OutputFile& output) {
    const std::unique_ptr<SampleSource> source = openTable(job, std::move(table), false);
    SampleSpool spool;
    while (const std::optional<Sample> sample = source->next()) {
        spool.add(*sample);
    }
    std::vector<std::string> notes = source->notes();
    const Pace pace = paceOf(job, *source, notes);
    refuseGap(*source, pace.sampling.method);

    std::vector<Sample> first;
    spool.replay(pace.stride, [&](const Sample& sample) {
        first.push_back(sample);
        return first.size() < rowsForStart(job.model);
    });
    if (first.empty()) {
        throw Error("The table has no rows of data.");
    }
    const bool even = source->even();
    Runner runner = runnerFrom(job, pace.sampling, first, even);

    FilteredRows rows(output, source->origin());
    const bool timed = source->timed();
    const double dt = pace.sampling.dt;
    double index = 0;
    Wide previous = 0;
    spool.replay(pace.stride, [&](const Sample& sample) {
        const double step = even ? dt : narrow(sample.time - std::exchange(previous, sample.time));
        rows.write(timed ? sample.time : index++ * dt, sample.value, runner.next(sample.value, step));
        return true;
    });
    rows.flush();
    for (const std::string& note : {runner.note(), rows.overflowNote()}) {
        if (!note.empty()) {
            notes.push_back(note);
        }
    }
    return notes;
}

} // namespace leadlag
