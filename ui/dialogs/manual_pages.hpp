#pragma once

#include <QString>
#include <QUrl>

#include <string_view>
#include <vector>

namespace leadlag {

// The manual is the README and the docs folder, compiled into the program so that it needs no network or installation.

/// A heading, and the words up to the next one.
struct ManualSection {
    QUrl address;
    QString page;    ///< the page's title
    QString heading; ///< the same, for the section that opens the page
    int level = 1;
    QString words{};
};

/// In the order in which the README lists the pages.
[[nodiscard]] const std::vector<ManualSection>& manualSections();

[[nodiscard]] QUrl manualFrontPage();
/// docs/views.md has a section for each view, under the view's label.
[[nodiscard]] QUrl manualSectionOnView(std::string_view label);

/// What follows # in a link to that heading, by GitHub's rule, so that the same links work there.
[[nodiscard]] QString anchorOf(const QString& heading);

/// Empty if there is no such page.
[[nodiscard]] QString manualMarkdown(const QUrl& address);

} // namespace leadlag
