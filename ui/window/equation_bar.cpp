#include "ui/window/equation_bar.hpp"

#include "core/views/fit/fit_view.hpp"
#include "core/views/view.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"

namespace leadlag {

EquationBar::EquationBar(Document& document, Stage& stage, QWidget* parent)
    : TextPane("Projected equation", {12, 5, 8, 3}, parent), document_(document), stage_(stage) {
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
    connect(&document, &Document::changed, this, &EquationBar::refresh);
    connect(&document, &Document::draggingChanged, this, &TextPane::setHeld);
    connect(&stage, &Stage::modeChanged, this, &EquationBar::refresh);
    connect(&stage, &Stage::viewChanged, this, &EquationBar::refresh);
    refresh();
}

void EquationBar::refresh() {
    setVisible(stage_.projector());
    if (stage_.projector()) {
        const Scenario& scenario = document_.scenario();
        const std::string caption =
            stage_.view() == fitViewName ? fitCaption(scenario) : systemCaption(scenario, SectionWording::equation);
        setContent([text = qText(caption)](TextBlock& block) {
            block.setInType();
            block.enlarge();
            block.addParagraph(text);
        });
    }
}

} // namespace leadlag
