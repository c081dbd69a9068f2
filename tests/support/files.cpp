#include "tests/support/files.hpp"

#include <fstream>
#include <sstream>

namespace axon::test {

std::filesystem::path TempFolder::path() const {
    if (!folder_.isValid()) {
        throw std::runtime_error(folder_.errorString().toStdString());
    }
    return folder_.path().toStdU16String();
}

std::filesystem::path TempFolder::write(const std::filesystem::path& name, std::string_view bytes) {
    auto file = path() / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream stream(file, std::ios::binary);
    if (!(stream << bytes << std::flush)) {
        throw std::runtime_error("cannot write " + file.string());
    }
    return file;
}

std::string bytesOf(const std::filesystem::path& file) {
    const std::ifstream stream(file, std::ios::binary);
    if (!stream) {
        throw std::runtime_error("cannot read " + file.string());
    }
    std::ostringstream bytes;
    bytes << stream.rdbuf();
    return bytes.str();
}

} // namespace axon::test
