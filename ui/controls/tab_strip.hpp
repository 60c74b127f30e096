#pragma once

#include "ui/model/theme.hpp"

#include <QTabBar>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Flat, narrow tabs, each of which stands for a name.
class TabStrip : public QTabBar {
public:
    /// `choose` hears only what the user picks.
    TabStrip(const QString& name, std::function<void(const std::string&)> choose, QWidget* parent = nullptr);

    void add(std::string_view name, std::string_view label, const QString& tip = {});
    void select(std::string_view name);
    /// Hides the others.
    void showOnly(const std::vector<std::string_view>& names);

protected:
    [[nodiscard]] QSize tabSizeHint(int index) const override;
    [[nodiscard]] QSize minimumTabSizeHint(int index) const override { return tabSizeHint(index); }
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] int widthOfWords(const QFont& font) const;
    [[nodiscard]] QFont fittingFont() const;

    std::vector<std::string> names_;
};

} // namespace leadlag
