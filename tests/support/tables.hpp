#pragma once

#include "core/formats/gzip.hpp"
#include "core/formats/table.hpp"

namespace axon::test {

inline void writeTable(const std::filesystem::path& file, const Table& table) {
    GzipWriter output(file);
    output.write(tableText(file, table));
    output.commit();
}

} // namespace axon::test
