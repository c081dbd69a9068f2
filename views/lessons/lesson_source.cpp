#include "views/lessons/lesson_source.hpp"

#include "core/lessons/twins.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"

namespace axon::views {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
    std::error_code ignored;
    return path.empty() ? path : fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

} // namespace

LessonSource::LessonSource(Session& session, ModelOpener& opener) : session_(session), opener_(opener) {
    connect(&watcher_, &FileWatcher::changed, this, &LessonSource::read);
    connect(&session, &Session::opened, this, &LessonSource::read);
    connect(&session.document(), &Document::changed, this, [this] {
        const Model& model = session_.document().model();
        if (model.file != modelFile_ || model.twin != twin_) {
            watcher_.signalSoon();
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
    std::vector<fs::path> candidates;
    if (!opener_.documentFiles().file().empty()) { // a new model has no folder yet
        std::error_code ignored;
        model.file = fs::absolute(model.file, ignored);
        candidates.push_back(model.file.parent_path() / "lesson.md");
        if (!model.twin.empty()) {
            model.twin = fs::absolute(model.twin, ignored);
        }
        for (const fs::path& twin : namedTwinFiles(model)) {
            candidates.push_back(twin.parent_path() / "lesson.md");
        }
        try {
            lesson = lessonOf(model);
            file = lesson ? lesson->file : fs::path();
        } catch (const InputError& error) {
            fault = toQt(error.what());
            file = error.place().file.empty() ? candidates.front() : fs::path(error.place().file);
        }
    }
    watcher_.watch(candidates);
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

} // namespace axon::views
