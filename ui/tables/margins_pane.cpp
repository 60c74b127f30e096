#include "ui/tables/margins_pane.hpp"

#include "core/defaults/tuning_outcome.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/controls/pid_table.hpp"
#include "ui/model/document.hpp"
#include "ui/model/text.hpp"

namespace leadlag {

MarginsPane::MarginsPane(Document& document, QWidget* parent)
    : TextPane("Margins", {2, 6, 0, 0}, parent), document_(document) {
    reserveLines(8); // as many as an unstable loop takes
    setToolTip("Margins measure safety only in a stable loop.\n"
               "The peak sensitivity is the most that the loop amplifies a disturbance. Up to 1.6 is robust.\n"
               "The noise gain is the most that noise on the measurement is amplified on its way to the drive.");
    connect(&document, &Document::changed, this, &MarginsPane::refresh);
    connect(&document, &Document::problemChanged, this, [this] { setEnabled(!document_.hasEntryProblem()); });
    connect(&document, &Document::draggingChanged, this, &TextPane::setHeld);
    refresh();
}

void MarginsPane::refresh() {
    const Scenario& scenario = document_.scenario();
    setHidden(!scenario.plant.on);
    if (isHidden()) {
        return;
    }
    try {
        LoopSummary summary(scenario);
        if (summary.sampled.stable()) {
            const SignalName gain{.unit = unitOfGain(scenario.plant)};
            summary.table.rows.push_back({"noise gain", gain.withUnit(shortText(noiseGainOf(scenario), 3)), ""});
        }
        setContent([summary](TextBlock& block) {
            block.addTable(summary.table);
            if (!summary.sampled.stable()) {
                block.addParagraph(qText(summary.adviceOnGain()), TextBlock::Tone::faint);
            }
        });
    } catch (const Error&) { // the view says why
        setContent([](TextBlock& block) { block.addParagraph("This loop has no margins.", TextBlock::Tone::faint); });
    }
}

} // namespace leadlag
