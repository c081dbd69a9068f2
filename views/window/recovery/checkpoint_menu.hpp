#pragma once

#include "views/session/panel.hpp"

#include <filesystem>
#include <set>

namespace axon::views {

class ModelOpener;
struct CheckpointContents;

// Save Checkpoint and Open Checkpoint, and the questions that they raise.
class CheckpointMenu : public QObject {
public:
    CheckpointMenu(Session& session, ModelOpener& opener, QWidget* window);

    // Both return at once.
    void save(const std::filesystem::path& file);
    void open(const std::filesystem::path& file);
    [[nodiscard]] MenuSection menuSection() const { return {Menu::File, actions_}; }

private:
    void chooseFile(bool toSave);
    void saveSafely(const std::filesystem::path& file);
    void consider(CheckpointContents saved);
    void offerItsModel(const CheckpointContents& saved);
    void askAboutChanges(CheckpointContents saved, bool keepsModel, const QString& cause);
    void load(const CheckpointContents& saved, bool keepsModel);

    Session& session_;
    ModelOpener& opener_;
    QWidget* window_;
    QList<QAction*> actions_;
    QString folder_; // of the file last chosen
    // A checkpoint that was written since the window opened, at none of these times, holds another's training.
    std::filesystem::file_time_type started_ = std::filesystem::file_time_type::clock::now();
    std::set<std::filesystem::file_time_type> knownTimes_;
};

} // namespace axon::views
