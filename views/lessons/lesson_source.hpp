#pragma once

#include "core/lessons/lesson.hpp"
#include "views/base/file_watcher.hpp"

namespace axon::views {

class ModelOpener;
class Session;

// The lesson of the open model, read again whenever its file changes.
class LessonSource : public QObject {
    Q_OBJECT

public:
    LessonSource(Session& session, ModelOpener& opener);

    // With links resolved, and so the same for a model and its twin. Empty if there is no lesson.
    [[nodiscard]] const std::filesystem::path& file() const { return file_; }
    // Null if there is none or it is faulty.
    [[nodiscard]] const std::shared_ptr<const Lesson>& lesson() const { return lesson_; }
    [[nodiscard]] const QString& fault() const { return fault_; }

signals:
    void changed();

private:
    void read();

    Session& session_;
    ModelOpener& opener_;
    std::filesystem::path modelFile_;
    std::filesystem::path twin_;
    std::filesystem::path file_;
    std::string bytes_;
    std::shared_ptr<const Lesson> lesson_;
    QString fault_;
    FileWatcher watcher_;
};

} // namespace axon::views
