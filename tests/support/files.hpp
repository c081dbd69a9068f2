#pragma once

#include <QTemporaryDir>

#include <filesystem>
#include <string>
#include <string_view>

namespace axon::test {

// A fresh folder that is removed with all it holds.
class TempFolder {
public:
    [[nodiscard]] std::filesystem::path path() const;
    [[nodiscard]] std::filesystem::path operator/(const std::filesystem::path& name) const {
        return path() / name;
    }
    // Makes the folders that `name` needs, and returns the file's whole path.
    std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes);

private:
    QTemporaryDir folder_;
};

std::string bytesOf(const std::filesystem::path& file);

} // namespace axon::test
