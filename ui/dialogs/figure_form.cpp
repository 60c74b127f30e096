#include "ui/dialogs/figure_form.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/quantity.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/figure_styling.hpp"
#include "ui/controls/choice_box.hpp"

#include <QCheckBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

QHBoxLayout* lineOf(std::initializer_list<QWidget*> widgets) {
    auto* line = new QHBoxLayout;
    for (QWidget* widget : widgets) {
        line->addWidget(widget);
    }
    return line;
}

std::optional<double> numberIn(const QLineEdit& field) {
    if (field.text().trimmed().isEmpty()) {
        return std::nullopt;
    }
    try {
        return parseQuantity(field.text().toStdString());
    } catch (const Error& error) {
        throw Error(field.accessibleName().toStdString() + ": " + error.what());
    }
}

void convertSize(FigureSettings& settings, FigureSize::Unit unit) {
    const FigureMeasures measures = measuresOf(settings);
    const auto converted = [&](double inches) {
        return unit == FigureSize::Unit::pixels ? std::round(inches * measures.dpi)
                                                : roundToDigits(inches * infoOf(unit).perInch, 5);
    };
    settings.size = {converted(measures.widthInches), converted(measures.heightInches), unit};
}

} // namespace

FigureForm::FigureForm(FigureSettings settings, std::vector<Panel> panels, QWidget* titleRow,
                       std::function<void()> changed)
    : settings_(std::move(settings)), panels_(std::move(panels)), changed_(std::move(changed)) {
    auto* form = new QFormLayout(this);
    addPageRows(*form);
    addTypeRows(*form);
    if (!panels_.empty()) {
        addPartRows(*form);
    }
    form->addRow("Title", titleRow);
    addNameRows(*form);
    fill();
}

void FigureForm::addPageRows(QFormLayout& form) {
    auto* preset = new ChoiceBox("Preset", [this](const std::string& name) {
        if (!name.empty()) {
            edit(findNamed(figurePresets(), name, "preset").apply);
        }
    });
    preset->add("", "Choose…");
    for (const FigurePreset& each : figurePresets()) {
        preset->add(each.name, each.label);
    }
    format_ =
        new ChoiceBox("Format", [this](const std::string& name) { edit([&](FigureSettings& s) { s.format = name; }); });
    format_->add("png", "PNG");
    format_->add("svg", "SVG");
    format_->add("pdf", "PDF");
    if (!panels_.empty()) {
        format_->add("tex", "LaTeX (pgfplots)");
    }
    width_ = newField("Width");
    height_ = newField("Height");
    height_->setEnabled(!panels_.empty());
    height_->setToolTip(panels_.empty() ? "The working is as tall as it needs to be" : "");
    unit_ = new ChoiceBox("Unit", [this](const std::string& name) {
        const auto unit = static_cast<FigureSize::Unit>(&findNamed(sizeUnits, name, "unit") - sizeUnits.data());
        edit([unit](FigureSettings& s) { convertSize(s, unit); });
    });
    unit_->setMinimumContentsLength(2);
    for (const SizeUnit& unit : sizeUnits) {
        unit_->add(unit.name, unit.name);
    }
    dpi_ = newField("Resolution");
    form.addRow("Preset", preset);
    form.addRow("Format", format_);
    form.addRow("Size", lineOf({width_, new QLabel("×"), height_, unit_}));
    form.addRow("Resolution", lineOf({dpi_, new QLabel("dpi")}));
}

void FigureForm::addTypeRows(QFormLayout& form) {
    font_ = new ChoiceBox("Font", [this](const std::string& name) { edit([&](FigureSettings& s) { s.font = name; }); });
    font_->add("", "As the window");
    QStringList families = QFontDatabase::families(QFontDatabase::Latin);
    if (!settings_.font.empty() && !families.contains(qText(settings_.font))) {
        families.prepend(qText(settings_.font));
    }
    for (const QString& family : families) {
        font_->add(family.toStdString(), family.toStdString());
    }
    fontSize_ = newField("Type size");
    grey_ = newSwitch("grey print", [](FigureSettings& s, bool on) { s.grey = on; });
    form.addRow("Font", font_);
    form.addRow("Type size", lineOf({fontSize_, new QLabel("pt"), grey_}));
}

void FigureForm::addPartRows(QFormLayout& form) {
    auto* switches = new QGridLayout;
    for (const FigurePart& part : figureParts) {
        const int index = static_cast<int>(parts_.size());
        parts_.emplace_back(part,
                            newSwitch(qText(part.name), [part](FigureSettings& s, bool on) { s.*part.shown = on; }));
        switches->addWidget(parts_.back().second, index / 2, index % 2);
    }
    form.addRow("Show", switches);
    auto* column = new QVBoxLayout;
    for (const Panel& panel : panels_) {
        QCheckBox* box = newSwitch(qText(unmarked(panel.y.label)),
                                   [&panel](FigureSettings& s, bool on) { setPanelShown(s, panel, on); });
        box->setChecked(showsPanel(settings_, panel));
        column->addWidget(box);
    }
    form.addRow("Panels", column);
}

void FigureForm::addNameRows(QFormLayout& form) {
    const auto addRows = [&](QString heading, const std::vector<PartName>& originals,
                             FigureSettings::Names FigureSettings::*names) {
        for (const PartName& original : originals) {
            QLineEdit* field = newField("Name for " + qText(unmarked(original.label)));
            field->setPlaceholderText(qText(unmarked(original.label)));
            if (const auto own = (settings_.*names).find(original.id); own != (settings_.*names).end()) {
                field->setText(own->second.empty() ? " " : qText(own->second));
            }
            field->setToolTip("Your own words for " + qText(unmarked(original.label)) +
                              ". A space alone leaves it out.");
            names_.push_back({names, original.id, field});
            form.addRow(std::exchange(heading, ""), field);
        }
    };
    addRows("x label", axisNamesOf(panels_, &Panel::x), &FigureSettings::axisLabels);
    addRows("y label", axisNamesOf(panels_, &Panel::y), &FigureSettings::axisLabels);
    addRows("Series", seriesNamesOf(panels_), &FigureSettings::seriesNames);
}

QLineEdit* FigureForm::newField(const QString& name) {
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setAccessibleName(name);
    connect(field, &QLineEdit::textEdited, this, changed_);
    return field;
}

QCheckBox* FigureForm::newSwitch(const QString& name, std::function<void(FigureSettings&, bool)> set) {
    auto* box = new QCheckBox(name);
    box->setObjectName(name);
    connect(box, &QCheckBox::clicked, this, [this, set = std::move(set)](bool on) {
        set(settings_, on);
        changed_();
    });
    return box;
}

FigureSettings FigureForm::read() const {
    FigureSettings settings = settings_;
    const std::optional<double> width = numberIn(*width_);
    const std::optional<double> height = numberIn(*height_);
    if (!width || !height) {
        throw Error("Give a width and a height.");
    }
    settings.size = {*width, *height, static_cast<FigureSize::Unit>(unit_->currentIndex())};
    settings.dpi = numberIn(*dpi_);
    settings.fontSize = numberIn(*fontSize_);
    for (const auto& [names, id, field] : names_) {
        (settings.*names).erase(id);
        if (!field->text().isEmpty()) {
            (settings.*names)[id] = singleLine(field->text().trimmed().toStdString());
        }
    }
    validate(settings);
    return settings;
}

void FigureForm::setSize(const FigureSize& size) {
    edit([&size](FigureSettings& s) {
        s.fontSize = roundToDigits(measuresOf(s).fontSize, 6); // or it could grow with the size
        s.size = size;
    });
}

void FigureForm::edit(const std::function<void(FigureSettings&)>& change) {
    try {
        settings_ = read();
    } catch (const Error&) { // the dialog has been showing why, and the last good values come back
    }
    change(settings_);
    fill();
    changed_();
}

void FigureForm::fill() {
    const auto numberText = [](std::optional<double> value) { return value ? qText(exactText(*value)) : QString(); };
    const FigureSize size = settings_.size.value_or(FigureSize{});
    format_->select(settings_.format);
    format_->setCurrentIndex(std::max(format_->currentIndex(), 0));
    width_->setText(numberText(size.width));
    height_->setText(numberText(size.height));
    unit_->select(infoOf(size.unit).name);
    dpi_->setText(numberText(settings_.dpi));
    font_->select(settings_.font);
    fontSize_->setText(numberText(settings_.fontSize));
    grey_->setChecked(settings_.grey);
    showOutcome(settings_, {});
}

void FigureForm::showOutcome(const FigureSettings& settings, const std::vector<std::string>& leftOut) {
    const FigureMeasures measures = measuresOf(settings);
    dpi_->setPlaceholderText(qText(shortText(measures.dpi)));
    fontSize_->setPlaceholderText(qText(shortText(measures.fontSize)));
    for (const auto& [part, box] : parts_) {
        box->setChecked((settings.*part.shown).value_or(std::ranges::count(leftOut, part.name) == 0));
    }
}

} // namespace leadlag
