#pragma once

#include "charts/enc/enc.hpp"

namespace keelway {

/// One cell, with the update files that lie beside it. Throws InputError if it, or an update, cannot be read whole.
EncCell read_enc_cell(const std::filesystem::path& file);

}  // namespace keelway
