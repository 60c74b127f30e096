#include "core/tables/samples_csv.hpp"

#include "core/numerics/number_text.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/simulation/simulation.hpp"
#include "core/tables/csv_writer.hpp"

#include <cmath>
#include <string_view>

namespace leadlag {
namespace {

constexpr std::string_view overflowOpening = "The output overflows at t = ";

} // namespace

std::vector<std::string> writeSamples(const Experiment& experiment, OutputFile& output, Cancellation cancellation) {
    SampleStream stream(experiment, cancellation);
    Runner runner = stream.runner(experiment.sampling.method);
    std::vector<std::string> notes;
    if (!runner.note().empty()) {
        notes.push_back(runner.note());
    }
    if (experiment.input.isFormula() || experiment.input.isRecording()) {
        notes.push_back("The column \"exact\" is not closed-form: it is the " +
                        std::string(referenceName(experiment.input)) + ".");
    }

    CsvWriter csv(output, "t,x,y,exact,error");
    const Timeline& timeline = stream.timeline();
    bool overflowed = false;
    for (std::size_t i = 0; i < timeline.count(); ++i) {
        const SampleStream::Sample sample = stream.sample(i);
        const double y = runner.next(sample.x, timeline.stepTo(i));
        csv.row({timeline.seconds(i), sample.x, y, sample.exact, y - sample.exact});
        if (!std::isfinite(y) && !overflowed) {
            overflowed = true;
            notes.push_back(std::string(overflowOpening) + exactText(timeline.seconds(i)) + " s.");
        }
    }
    csv.flush();
    return notes;
}

bool warnsOfOverflow(const std::string& note) {
    return note.starts_with(overflowOpening);
}

} // namespace leadlag
