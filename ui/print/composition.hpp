#pragma once

#include "leadlag/error.hpp"
#include "ui/print/picture.hpp"
#include "ui/print/working_sheet.hpp"

#include <string>

namespace leadlag {

class PictureTooSmall : public Error {
public:
    PictureTooSmall(const std::string& message, const FigureSize& smallest) : Error(message), smallest_(smallest) {}

    [[nodiscard]] const FigureSize& smallest() const { return smallest_; }

private:
    FigureSize smallest_;
};

// Both lay a picture out as its scenario's settings say. They throw Error, which may be a PictureTooSmall.

/// `paging` concerns the working only.
[[nodiscard]] Pages pagesOf(const PictureRequest& picture, const Figure& figure, Paging paging = Paging::heightFollows);

struct PgfplotsFile {
    std::string text;
    std::vector<std::string> leftOut;
};

[[nodiscard]] PgfplotsFile pgfplotsOf(const PictureRequest& picture, const Figure& figure);

} // namespace leadlag
