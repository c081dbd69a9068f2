#pragma once

#include "core/formats/table.hpp"
#include "core/model/model.hpp"

#include <QObject>

#include <functional>
#include <memory>

class QUndoStack;

namespace axon::views {

class Session;

// The open model as the user edits it: its file's text, its patterns, and one undo stack for both. Each edit
// and each undo reaches the simulation by itself: at once if the network can stay, and otherwise by building it
// anew.
class Document : public QObject {
    Q_OBJECT

public:
    struct Draft {
        Model model;
        std::shared_ptr<const Table>
            patterns; // null if there are none; to change them, point it at a new table
    };

    explicit Document(Session& session);
    ~Document() override;

    // As edited. The session's outline can lag behind while a network is being built.
    [[nodiscard]] const Model& model() const;
    [[nodiscard]] const std::shared_ptr<const Table>& patterns() const;

    // One step of the undo stack. Edits that follow one another with the same `mergeKey`, unless it is empty,
    // are a single step. On an InputError nothing has changed.
    void edit(const QString& label, const std::function<void(Draft&)>& change, const QString& mergeKey = {});
    [[nodiscard]] QUndoStack& undoStack() const;

    // The named parameter sets in use. The choice is not part of the file.
    [[nodiscard]] const std::vector<std::string>& chosenSets() const;
    void chooseSets(std::vector<std::string> sets);

signals:
    // After an edit, an undo, a reload, or opening another model.
    void changed();

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace axon::views
