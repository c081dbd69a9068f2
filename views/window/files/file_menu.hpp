#pragma once

#include "core/formats/sheet.hpp"
#include "views/session/files/file_change.hpp"
#include "views/session/panel.hpp"

namespace axon::views {

class CheckpointMenu;
class ModelOpener;

// The commands for weights, patterns and parameter sheets, and the questions that they raise.
class FileMenu : public QObject {
public:
    FileMenu(Session& session, ModelOpener& opener, QWidget* window);

    // Takes in files of any kinds together. Returns at once.
    void bring(const Paths& files);
    [[nodiscard]] std::vector<MenuSection> menuSections() const;

private:
    void addCommands();
    void addWaysBack();
    void chooseFile(const QString& title, const QString& filter, bool toSave,
                    const std::function<void(const std::filesystem::path&)>& use);
    void saveWeights(const std::filesystem::path& file);
    void offerPartialWeights(FileChange change, const QString& refusal);
    void offerImport(const std::filesystem::path& file, const QString& refusal);
    // Gives the files to the opener, and remembers a lone table.
    void load(const FileChange& change);
    // `gather` runs off the window's thread. The question about sets follows, and then the change.
    void begin(const std::function<FileChange()>& gather);
    void askForSets(const FileChange& change, const std::vector<SheetSet>& sets);

    Session& session_;
    ModelOpener& opener_;
    QWidget* window_;
    CheckpointMenu* checkpoints_;
    QList<QAction*> actions_;
    std::optional<FileChange> tried_; // the last that brought weights
    std::filesystem::path triedTable_;
    QString folder_; // of the file last chosen
};

// A line that names the files in use beside the model's own. It hides while there are none.
QWidget* makeFilesBar(const ModelOpener& opener, QWidget* parent);

} // namespace axon::views
