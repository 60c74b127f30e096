#include "ui/tables/margins_pane.hpp"

#include "core/loop/margins_text.hpp"
#include "ui/model/document.hpp"
#include "ui/model/text.hpp"

namespace leadlag {

MarginsPane::MarginsPane(Document& document, QWidget* parent)
    : TextPane("Margins", {2, 6, 0, 8}, parent), document_(document) {
    connect(&document, &Document::changed, this, &MarginsPane::refresh);
    connect(&document, &Document::problemChanged, this, [this] { setEnabled(!document_.hasEntryProblem()); });
    connect(&document, &Document::draggingChanged, this, &TextPane::setHeld);
    refresh();
}

void MarginsPane::refresh() {
    setHidden(!document_.scenario().plant.on);
    if (isHidden()) {
        return;
    }
    try {
        setContent([summary = LoopSummary(document_.scenario())](TextBlock& block) {
            block.addTable(summary.table);
            if (!summary.sampled.stable()) {
                block.addParagraph("Margins measure safety only in a stable loop. " + qText(summary.adviceOnGain()),
                                   TextBlock::Tone::faint);
            }
        });
    } catch (const Error&) { // the view says why
        setContent([](TextBlock& block) { block.addParagraph("This loop has no margins.", TextBlock::Tone::faint); });
    }
}

} // namespace leadlag
