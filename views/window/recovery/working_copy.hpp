#pragma once

#include "views/session/files/model_store.hpp"

namespace axon::views {

class DocumentFiles;
class Session;

// The open model as the user has it, with all that no file holds yet. Cheap to copy.
struct WorkingCopy {
    std::filesystem::path file; // the document's; a new model has one in name only
    bool isNew = false;
    bool isBundled = false;
    bool isModified = false;
    bool hasCopiedWeights = false; // see Document
    std::string name;
    std::string fingerprint; // of the files that it was made from
    std::string bytesOnDisk; // of the model file; format 1 has it in place of the fingerprint
    Contents contents;
    Extras extras;
    uint64_t seed = 1;
    // Once it is stored: the digests of the tables' sources, which are left out, by the tables' names.
    std::map<std::string, std::string> sourceDigests;
};

WorkingCopy workingCopyOf(const Session& session, const DocumentFiles& files);
// By their values.
bool areAlike(const Contents& one, const Contents& other);

// For storing: its tables lose their notes, and the columns that the model does not use.
void dropUnused(WorkingCopy& workingCopy);
// The model's files as they are now. Where they hold one of the working copy's tables, the two then share it; a
// table that was edited gets back what `dropUnused` took, if its file is unchanged.
StoredFiles matchWithDisk(WorkingCopy& workingCopy, Warnings& warnings);

} // namespace axon::views
