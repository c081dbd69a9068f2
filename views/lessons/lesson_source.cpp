#include "views/lessons/lesson_source.hpp"

#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"

#include <QFileInfo>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
    std::error_code ignored;
    return path.empty() ? path : fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

} // namespace

LessonSource::LessonSource(Session& session, ModelOpener& opener) : session_(session), opener_(opener) {
    constexpr int calmMilliseconds = 200; // an editor may write in several steps
    calmTimer_.setInterval(calmMilliseconds);
    calmTimer_.setSingleShot(true);
    connect(&calmTimer_, &QTimer::timeout, this, &LessonSource::read);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &calmTimer_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &calmTimer_, qOverload<>(&QTimer::start));
    connect(&session, &Session::opened, this, &LessonSource::read);
    connect(&session.document(), &Document::changed, this, [this] {
        const Model& model = session_.document().model();
        if (model.file != modelFile_ || model.twin != twin_) {
            calmTimer_.start();
        }
    });
}

void LessonSource::read() {
    Model model = session_.document().model();
    modelFile_ = model.file;
    twin_ = model.twin;
    std::optional<Lesson> lesson;
    fs::path file;
    QString fault;
    std::vector<fs::path> folders;
    if (!opener_.documentFiles().file().empty()) { // a new model has no folder yet
        std::error_code ignored;
        model.file = fs::absolute(model.file, ignored);
        folders.push_back(model.file.parent_path());
        if (!model.twin.empty()) {
            model.twin = fs::absolute(model.twin, ignored);
            folders.push_back(fs::is_directory(model.twin, ignored) ? model.twin : model.twin.parent_path());
        }
        try {
            lesson = lessonOf(model);
            file = lesson ? lesson->file : fs::path();
        } catch (const InputError& error) {
            fault = toQt(error.what());
            file = error.place().file.empty() ? folders.front() / "lesson.md" : fs::path(error.place().file);
        }
    }
    watch(folders);
    file = resolved(file);
    std::string bytes = lesson ? bytesOnDisk(file) : std::string();
    const bool hasSameModel = !lesson || (lesson_ && resolved(lesson->model) == resolved(lesson_->model));
    if (file == file_ && bytes == bytes_ && fault == fault_ && hasSameModel) {
        return;
    }
    file_ = std::move(file);
    bytes_ = std::move(bytes);
    fault_ = fault;
    lesson_ = lesson ? std::make_shared<const Lesson>(std::move(*lesson)) : nullptr;
    emit changed();
}

// Editors that save by renaming end the watch on a file, so it is renewed each time.
void LessonSource::watch(const std::vector<fs::path>& folders) {
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.empty()) {
        watcher_.removePaths(watched);
    }
    for (const fs::path& folder : folders) {
        for (const fs::path& path : {folder, folder / "lesson.md"}) {
            if (const QString name = toQt(path.string()); QFileInfo::exists(name)) {
                watcher_.addPath(name);
            }
        }
    }
}

} // namespace axon::views
