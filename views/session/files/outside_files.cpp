#include "views/session/files/outside_files.hpp"

#include "core/lessons/twins.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/session/files/model_store.hpp"

#include <QCoreApplication>
#include <QSettings>

#include <algorithm>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

QSettings allowances() {
    return {QSettings::IniFormat, QSettings::UserScope, QCoreApplication::organizationName(), "allowed-files"};
}

fs::path resolved(const fs::path& file) {
    std::error_code error;
    const fs::path whole = fs::weakly_canonical(fs::current_path() / file, error);
    return error ? file : whole;
}

QString keyOf(const fs::path& model, const fs::path& file) {
    return toQt(digestOf(resolved(model).string() + '\0' + resolved(file).string()));
}

Paths ownFilesOf(const Model& model) {
    Paths files{model.file.parent_path() / "lesson.md"};
    for (const FileRole role : {FileRole::Patterns, FileRole::Weights}) {
        for (const std::string& name : namedFiles(model, role)) {
            files.push_back(besideModel(model.file, name));
        }
    }
    return files;
}

} // namespace

Paths filesNamedBy(const Model& model) {
    Paths files = ownFilesOf(model);
    for (const fs::path& twin : namedTwinFiles(model)) {
        const fs::path lesson = twin.parent_path() / "lesson.md";
        if (isThere(twin) || isThere(lesson)) {
            files.push_back(isThere(twin) ? twin : lesson);
        }
        try {
            std::ranges::copy_if(ownFilesOf(readModel(twin)), std::back_inserter(files),
                                 [&](const fs::path& file) { return !liesWithin(file, twin.parent_path()); });
        } catch (const InputError&) {
            continue; // then it names nothing
        }
    }
    return files;
}

Paths unallowedAmong(const Paths& files, const fs::path& folder, const fs::path& model) {
    const QSettings allowed = allowances();
    Paths outside;
    for (const fs::path& file : files) {
        if (!liesWithin(file, folder) && !liesWithin(file, modelsFolder()) &&
            !allowed.contains(keyOf(model, file))) {
            outside.push_back(resolved(file));
        }
    }
    std::ranges::sort(outside);
    outside.erase(std::unique(outside.begin(), outside.end()), outside.end());
    return outside;
}

Paths unallowedFiles(const Model& model, const SetupRequest& given) {
    Paths outside = unallowedAmong(filesNamedBy(model), model.file.parent_path(), model.file);
    std::erase_if(outside, [&](const fs::path& file) {
        return isSameFile(file, given.patterns) || isSameFile(file, given.weights);
    });
    return outside;
}

void allowFiles(const fs::path& model, const Paths& files) {
    QSettings allowed = allowances();
    for (const fs::path& file : files) {
        allowed.setValue(keyOf(model, file), true);
    }
}

void allowOutsideFiles(const Model& model) {
    allowFiles(model.file, unallowedFiles(model));
}

void askToRead(const fs::path& model, const Paths& files, QWidget* window, const std::function<void()>& then) {
    constexpr int mostInView = 8;
    const QStringList names = toQtList(files, [](const fs::path& file) { return file.string(); });
    const bool areMany = names.size() > mostInView;
    const QString list =
        names.mid(0, mostInView).join('\n') +
        (areMany ? QObject::tr("\nand %1 more, under Show Details").arg(names.size() - mostInView) : "");
    auto* box = new QuestionBox(
        window, "readOutside", QObject::tr("Files Outside the Model's Folder"),
        QObject::tr("%1 wants to read outside its folder:\n\n%2").arg(toQt(resolved(model).string()), list),
        QObject::tr("What it reads can end up in checkpoints, reports and copies that you hand "
                    "on. If you allow it, you are not asked again for these files."));
    box->setDetailedText(areMany ? names.join('\n') : "");
    box->addAnswer("allowOutside", QObject::tr("&Allow"), QMessageBox::AcceptRole, [model, files, then] {
        allowFiles(model, files);
        then();
    });
    box->setDefaultButton(QMessageBox::Cancel);
    box->open();
}

} // namespace axon::views
