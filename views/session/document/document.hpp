#pragma once

#include "core/formats/table.hpp"
#include "core/model/model.hpp"

#include <QObject>

#include <functional>
#include <memory>

class QUndoStack;

namespace axon {
struct Contents;
struct Extras;
struct Setup;
} // namespace axon

namespace axon::views {

class Session;

// The open model as the user edits it: its file's text, its tables, and one undo stack for all. Each edit
// and each undo reaches the simulation by itself: at once if the network can stay, and otherwise by building it
// anew with the weights that still fit. Undo brings back the network that an edit replaced.
class Document : public QObject {
    Q_OBJECT

public:
    struct Draft {
        Model model;
        // Those in use; null if there are none. To change them, point it at a new table. The model's other
        // tables follow its layers by themselves.
        std::shared_ptr<const Table> patterns;
    };

    // The session owns it.
    explicit Document(Session& session);
    ~Document() override;

    // As edited. The session's outline can lag behind while a network is being built.
    [[nodiscard]] const Model& model() const;
    [[nodiscard]] const std::shared_ptr<const Table>& patterns() const;

    // One step of the undo stack. Edits that follow one another with the same `mergeKey`, unless it is empty,
    // are a single step. On an InputError nothing has changed. A large network is checked later: a
    // refused edit is then taken back, and the session reports why.
    void edit(const QString& label, const std::function<void(Draft&)>& change, const QString& mergeKey = {});
    [[nodiscard]] QUndoStack& undoStack() const;

    // The named parameter sets in use. The choice is not part of the file.
    [[nodiscard]] const std::vector<std::string>& chosenSets() const;
    void chooseSets(std::vector<std::string> sets);

    // Whether the simulation has yet to catch up.
    [[nodiscard]] bool isBusy() const;

    // The rest is for those who read and write files.
    [[nodiscard]] const Contents& contents() const;
    [[nodiscard]] const Extras& extras() const;
    // Whether the network began with the weights of one that an edit replaced.
    [[nodiscard]] bool hasCopiedWeights() const;
    void setHasCopiedWeights(bool hasCopied);
    // Starts afresh, for a simulation of `running` that the session is about to open.
    void reset(const std::filesystem::path& file, Contents contents, Extras extras, Setup running);
    // Like `edit`; only the contents are on the undo stack. `anew` builds the network even if it could stay.
    void take(const QString& label, Contents contents, Extras extras, bool anew = false);
    // The contents are now those of this file, and give the network that is running.
    void moveTo(const std::filesystem::path& file, Contents contents, Extras extras);

signals:
    // Before another model takes this one's place, and while edits still go to this one.
    void aboutToReset();
    // After an edit, an undo, a reload, or opening another model.
    void changed();
    void busyChanged(bool busy);

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace axon::views
