#include "ui/controls/inherited_panel.hpp"

#include "core/defaults/inherited_edit.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/controls/inherited_controls.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <utility>

namespace leadlag {
namespace {

void listOriginMethods(ChoiceBox& box) {
    box.add("", "automatic", "The method that the text names, or else a guess");
    for (const MethodInfo& info : methods()) {
        box.add(info.name, info.label, info.summary);
        if (info.method == Method::tustin) {
            box.add(prewarpMethodName, "Tustin, prewarped", "exact at the corner, the peak or the null");
        }
    }
}

/// A long filter shows only how it begins.
std::vector<QString> shortEquationsOf(const DiscreteFilter& filter) {
    constexpr int digits = 5;
    constexpr std::size_t mostShown = 3;
    const std::vector<std::string> all = differenceEquationsOf(filter, digits);
    std::vector<QString> shown;
    for (const std::string& equation : all) {
        if (all.size() > mostShown && shown.size() + 1 == mostShown) {
            shown.push_back(QString("and then %1 more sections").arg(all.size() - shown.size()));
            break;
        }
        shown.push_back((shown.empty() ? "" : "then ") + qText(equation));
    }
    return shown;
}

} // namespace

InheritedPanel::InheritedPanel(Document& document, Stage& stage, EntryPlace place, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), place_(std::move(place)) {
    const QString prefix = qText(place_.prefix);
    understood_ = new TextPane(prefix + "Your filter", {}, this);
    likelier_ = addButton("Use the other sign", "Read the same numbers as the warning suggests", [this](Scenario& s) {
        if (const std::shared_ptr<const InheritedFilter> inherited = place_.get(s).inherited) {
            place_.enterText(s, inherited->likelierText);
        }
    });
    const auto ownControls = [owner = ownerOfInherited(place_)](std::vector<Control>& controls) {
        std::erase_if(controls, [&](const Control& control) { return control.owner != owner; });
    };
    auto* period = new ControlGroup(document, stage, ownControls, 1, {}, this);
    method_ = new ChoiceBox(
        prefix + "Made by",
        [this](const std::string& name) {
            const auto change = [&](InheritedSource& source) {
                source.method = name;
                source.prewarpHz.reset();
            };
            document_.tryEdit({"change of the method that made the filter", this},
                              [&](Scenario& s) { changeInherited(place_, s, change); });
            refresh();
        },
        this);
    listOriginMethods(*method_);
    restore_ = addButton("Back to yours", "Go back to the system that was found in your filter",
                         [this](Scenario& s) { changeInherited(place_, s, [](InheritedSource&) {}); });
    QPushButton* forget = addButton("Forget yours", "Keep the system, and take your filter off the plots",
                                    [this](Scenario& s) { forgetInherited(place_, s); });
    found_ = new TextPane(prefix + "Found", {}, this);

    auto* madeBy = new QHBoxLayout;
    madeBy->addWidget(new QLabel("made by", this));
    madeBy->addWidget(method_, 1);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(restore_);
    buttons->addWidget(forget);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(understood_);
    column->addWidget(likelier_, 0, Qt::AlignLeft);
    column->addWidget(period);
    column->addLayout(madeBy);
    column->addWidget(found_);
    column->addLayout(buttons);

    connect(&document, &Document::draggingChanged, understood_, &TextPane::setHeld);
    connect(&document, &Document::draggingChanged, found_, &TextPane::setHeld);
    connect(&document, &Document::changed, this, &InheritedPanel::refresh);
    refresh();
}

QPushButton* InheritedPanel::addButton(const QString& label, const QString& tip,
                                       const std::function<void(Scenario&)>& change) {
    auto* button = new QPushButton(label, this);
    button->setObjectName(qText(place_.prefix) + label);
    button->setToolTip(tip);
    connect(button, &QPushButton::clicked, this,
            [this, change] { document_.tryEdit({"change of your filter"}, change); });
    return button;
}

void InheritedPanel::refresh() {
    const SystemEntry& entry = place_.get(document_.scenario());
    const std::shared_ptr<const InheritedFilter> before = std::exchange(shown_, entry.inherited);
    setVisible(shown_ != nullptr);
    if (!shown_) {
        return;
    }
    restore_->setEnabled(entry.model != shown_->model);
    method_->select(shown_->source.method);
    method_->setAutomatic(shown_->source.method.empty());
    if (shown_ == before) {
        return;
    }
    likelier_->setVisible(!shown_->likelierText.empty());
    likelier_->setText(qText(shown_->likelierLabel));
    describe(*shown_);
    if (!before && place_.prefix.empty() && stage_.step() == nullptr) { // b and a are what the user came with
        stage_.setTable("filter");
    }
    auto* rate = findChild<QLineEdit*>(qText(place_.prefix) + "from-rate");
    if (!shown_->periodIsKnown && document_.lastSource() == nullptr && rate != nullptr) { // pasted, and not typed
        rate->setFocus();
    }
}

void InheritedPanel::describe(const InheritedFilter& inherited) {
    understood_->setContent(
        [equations = shortEquationsOf(inherited.filter), warnings = inherited.warnings](TextBlock& block) {
            for (const QString& equation : equations) {
                block.addParagraph(equation);
            }
            for (const std::string& warning : warnings) {
                block.addParagraph(qText(warning), TextBlock::Tone::warning);
            }
        });
    found_->setContent([inherited](TextBlock& block) {
        if (inherited.periodIsKnown) {
            block.addParagraph(qText(inherited.identity), TextBlock::Tone::strong);
        } else {
            block.addParagraph(qText("What rate did it run at? Type that above. Until then, its Δt is taken to be " +
                                     secondsText(inherited.madeBy.dt) + "."),
                               TextBlock::Tone::warning);
        }
        block.addParagraph(qText(inherited.origin), TextBlock::Tone::faint);
        for (const std::string& note : inherited.notes) {
            block.addParagraph(qText(note), TextBlock::Tone::faint);
        }
    });
}

} // namespace leadlag
