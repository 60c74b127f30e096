#pragma once

#include "core/scenario/figure_rules.hpp"
#include "core/views/figure/figure.hpp"

#include <QWidget>

#include <functional>
#include <string>
#include <utility>
#include <vector>

class QCheckBox;
class QFormLayout;
class QLineEdit;

namespace leadlag {

class ChoiceBox;

/// The fields of a figure's settings. What has not been set is empty, and shows in grey what it comes to.
class FigureForm : public QWidget {
public:
    /// With no `panels`, it is for the working. `titleRow` goes above the labels.
    FigureForm(FigureSettings settings, std::vector<Panel> panels, QWidget* titleRow, std::function<void()> changed);

    /// Throws Error, naming the field, for an entry that cannot be used.
    [[nodiscard]] FigureSettings read() const;
    void setSize(const FigureSize& size);
    /// Shows what became of the settings that are left open.
    void showOutcome(const FigureSettings& settings, const std::vector<std::string>& leftOut);

private:
    struct NameField {
        FigureSettings::Names FigureSettings::*names;
        std::string id;
        QLineEdit* field;
    };

    void addPageRows(QFormLayout& form);
    void addTypeRows(QFormLayout& form);
    void addPartRows(QFormLayout& form);
    void addNameRows(QFormLayout& form);
    QLineEdit* newField(const QString& name);
    QCheckBox* newSwitch(const QString& name, std::function<void(FigureSettings&, bool)> set);
    /// Keeps what has been typed, if it can be used.
    void edit(const std::function<void(FigureSettings&)>& change);
    void fill();

    FigureSettings settings_;
    std::vector<Panel> panels_;
    std::function<void()> changed_;
    ChoiceBox* format_ = nullptr;
    ChoiceBox* unit_ = nullptr;
    ChoiceBox* font_ = nullptr;
    QLineEdit* width_ = nullptr;
    QLineEdit* height_ = nullptr;
    QLineEdit* dpi_ = nullptr;
    QLineEdit* fontSize_ = nullptr;
    QCheckBox* grey_ = nullptr;
    std::vector<std::pair<FigurePart, QCheckBox*>> parts_;
    std::vector<NameField> names_;
};

} // namespace leadlag
