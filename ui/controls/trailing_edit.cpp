#include "ui/controls/trailing_edit.hpp"

#include "ui/model/document.hpp"

#include <exception>
#include <utility>

namespace leadlag {

TrailingEdit::TrailingEdit(const Document& document, std::function<void(const Change&)> make)
    : document_(document), make_(std::move(make)), worker_([this](const Background<Change>::Outcome& outcome) {
          make_(outcome.value.value_or([&outcome](Scenario&) { throw Error(outcome.failure.toStdString()); }));
          if (waiting_) {
              start();
          }
      }) {}

void TrailingEdit::request(Change change) {
    latest_ = std::move(change);
    waiting_ = true;
    if (!worker_.busy()) {
        start();
    }
}

void TrailingEdit::start() {
    waiting_ = false;
    worker_.run([change = latest_, after = document_.scenario()](Cancellation) mutable -> Change {
        try {
            change(after);
            return [after](Scenario& scenario) { scenario = after; };
        } catch (const Error&) { // whole, with any remedy
            return [error = std::current_exception()](Scenario&) { std::rethrow_exception(error); };
        }
    });
}

void TrailingEdit::finish() {
    if (worker_.busy()) {
        worker_.cancel();
        waiting_ = false;
        make_(latest_);
    }
}

} // namespace leadlag
