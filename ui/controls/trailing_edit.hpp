#pragma once

#include "ui/model/background.hpp"

#include <functional>

namespace leadlag {

class Document;

/// Edits that are too slow to keep up with a drag. One at a time is worked out off the event loop, and of those that
/// are asked for meanwhile only the latest is kept.
class TrailingEdit {
public:
    using Change = std::function<void(Scenario&)>;

    /// `make` is given changes that are quick, and that throw whatever the slow ones threw.
    TrailingEdit(const Document& document, std::function<void(const Change&)> make);

    void request(Change change);
    /// Makes the latest change at once, if it is still to come.
    void finish();

private:
    void start();

    const Document& document_;
    std::function<void(const Change&)> make_;
    Change latest_;
    bool waiting_ = false; ///< whether the latest has yet to be started
    Background<Change> worker_;
};

} // namespace leadlag
