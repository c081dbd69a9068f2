#pragma once

#include "tests/support/folders.hpp"

#include <QTest>

#include <filesystem>

namespace axon::test {

// A row of test data, "model", for each bundled lesson.
inline void addBundledLessons() {
    QTest::addColumn<QString>("model");
    for (const auto& entry : std::filesystem::directory_iterator(sourceFolder() / "models")) {
        if (exists(entry.path() / "lesson.md")) {
            const std::string name = entry.path().filename().string();
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
        }
    }
}

} // namespace axon::test
