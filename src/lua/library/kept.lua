-- `kept`, whose fields live in the console's kept cells.
--
-- Stored cells must mean the same to every later release, so their layout never changes. There are
-- 21 records of 6 slots. The first slot is a number, or has any other tag if the record is free.
-- The last four cells of the other five hold the name, padded with zeros.

KEPT_RECORDS = 21
RECORD_SLOTS = 6
LONGEST_KEPT_NAME = 20

function kept_name(record)
  local mark = buffer_mark()
  for at = 0, LONGEST_KEPT_NAME - 1 do
    if kept_byte(record + 1, at) ~= 0 then add_byte(kept_byte(record + 1, at)) end
  end
  return Take_string(mark)
end

function has_kept_name(record, name)
  for at = 0, LONGEST_KEPT_NAME - 1 do
    if kept_byte(record + 1, at) ~= (at < #name and byte_at(name, at) or 0) then return false end
    if at == #name then return true end
  end
  return #name == LONGEST_KEPT_NAME
end

-- The first slot of the record with this name, or else nil and that of the first free record.
function find_kept(name)
  if not Is_string(name) or #name > LONGEST_KEPT_NAME then fail("a name in 'kept' must be a string of at most 20 bytes") end
  local free
  for record = 0, (KEPT_RECORDS - 1) * RECORD_SLOTS, RECORD_SLOTS do
    if not Kept_number(record) then
      free = free or record
    elseif has_kept_name(record, name) then
      return record
    end
  end
  return nil, free
end

function read_kept(_, name)
  local record = find_kept(name)
  return record and Kept_number(record)
end

function write_kept(_, name, value)
  local record, free = find_kept(name)
  if value ~= nil and not Is_number(value) then fail("'kept' holds only numbers, and this is a " .. Type_name(value)) end
  if not record and value then
    record = free or fail("'kept' is full: it holds at most 21 numbers")
    for at = 0, LONGEST_KEPT_NAME - 1 do set_kept_byte(record + 1, at, at < #name and byte_at(name, at) or 0) end
  end
  if record then set_kept_number(record, value) end
end

function list_kept()
  local copy = {}
  for record = 0, (KEPT_RECORDS - 1) * RECORD_SLOTS, RECORD_SLOTS do
    if Kept_number(record) then copy[kept_name(record)] = Kept_number(record) end
  end
  return next, copy, nil
end

kept = setmetatable({}, { __index = read_kept, __newindex = write_kept, __pairs = list_kept })
