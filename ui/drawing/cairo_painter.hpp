#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "ui/drawing/scene.hpp"

namespace keelway {

/// Whether the ending is .png, .svg or .pdf.
bool is_picture_file(const std::filesystem::path& file);

/// The bytes of a picture in the format that the file's ending names. Only a PDF takes more than one page; one of its
/// points is `pdf_scale` pixels.
std::string paint_file(std::span<const Scene> pages, const std::filesystem::path& file, double pdf_scale = 1);

/// In pixels, in the one typeface that every picture uses.
double text_width(std::string_view text, const Font& font);

}  // namespace keelway
