-- A table has items, for the keys from 1 up, and entries for all other keys.
--
-- Entries are in the order in which their keys were added, so a traversal does not depend on any
-- address. An entry is a key, a value, and a slot of links for finding keys by their hash. One
-- whose value is nil stays until the entries are rebuilt. No entry has the key after the last item.

-- Cells within a table, which is three slots.
METATABLE = 6
ITEMS = 10 -- A block, in which item n is n slots after the header.
ITEM_COUNT = 12
ITEM_ROOM = 14
ENTRIES = 18 -- The first entry, which follows its block's header.
ENTRIES_END = 20
HASH_MASK = 22 -- One less than the entries that there is room for.

-- Cells within an entry.
VALUE = 8
VALUE_TAG = 9
FIRST_WITH_HASH = 18 -- The newest entry whose hash is this entry's index.
NEXT_WITH_HASH = 20
ENTRY_SLOTS = 3

-- Cells within a number, beside its PAYLOAD.
HIGH_WORD = 2
FRACTION = 6

MOST_ENTRIES = 16384

function New_table(items, entries)
  local table = allocate(TABLE, 3)
  poke(table, METATABLE, 0)
  poke(table, ITEMS, 0)
  poke(table, ITEM_COUNT, 0)
  poke(table, ITEM_ROOM, 0)
  poke(table, ENTRIES, 0)
  if items then resize_items(table, items) end
  if entries then rebuild_entries(table, entries) end
  return Reference(TABLE, table)
end

function is_index()
  return tag(B) == NUMBER and not (word(B, HIGH_WORD) | word(B, FRACTION))
end

-- The entry that holds the first link for a hash.
function bucket(table, entries, hash)
  return entries + ((hash ~ hash // 8) & peek(table, HASH_MASK)) * ENTRY_SLOTS
end

-- Of the key in B. A boolean's payload is cleared, so that it can be compared as any other is.
function hash_key()
  if tag(B) == NUMBER then return B + byte(B, PAYLOAD) + byte(B, FRACTION) + word(B, HIGH_WORD) end
  if tag(B) < NUMBER then set_word(B, PAYLOAD, 0) end
  return B
end

-- The entry for the key in B, or 0.
function find_entry(table)
  local entry = peek(table, ENTRIES)
  if not entry or not tag(B) then return 0 end
  entry = peek(bucket(table, entry, hash_key()), FIRST_WITH_HASH)
  while entry do
    if peek(entry, PAYLOAD) == B and peek_byte(entry, TAG) == tag(B) then
      if tag(B) ~= NUMBER then return entry end
      if peek(entry, HIGH_WORD) == word(B, HIGH_WORD) and peek(entry, FRACTION) == word(B, FRACTION) then
        return entry
      end
    end
    entry = peek(entry, NEXT_WITH_HASH)
  end
  return 0
end

-- The value for a key that is a string. It keeps B and C.
function Field(table, name)
  local entry = peek(table, ENTRIES)
  if entry then
    entry = peek(bucket(table, entry, name), FIRST_WITH_HASH)
    while entry do
      if peek(entry, PAYLOAD) == name and peek_byte(entry, TAG) == STRING then return Load(entry, VALUE) end
      entry = peek(entry, NEXT_WITH_HASH)
    end
  end
  return nil
end

-- The value for the key in B.
function Raw_get(table)
  if is_index() and B - 1 < peek(table, ITEM_COUNT) then return Load(peek(table, ITEMS) + B, 0) end
  local entry = find_entry(table)
  if entry then return Load(entry, VALUE) end
  return nil
end

-- Sets the key in B to the value in C.
function raw_set(table)
  if is_index() then
    local count = peek(table, ITEM_COUNT)
    if B - 1 < count then return store(peek(table, ITEMS) + B, 0, C) end
    if B - 1 == count and tag(C) then return append(table) end
  end
  local entry = find_entry(table)
  if entry then
    if peek_byte(entry, VALUE_TAG) then return store(entry, VALUE, C) end
    if not tag(C) then return end
    -- The key is added anew, so its place in the order does not depend on when entries are rebuilt.
    poke_byte(entry, TAG, NIL)
  end
  if not tag(B) then fail("table index is nil") end
  if tag(C) then add_entry(table) end
end

-- An item of a table constructor, from C. Even nil takes a place, as it does in Lua.
function set_item(table, index)
  B = index
  if index - 1 == peek(table, ITEM_COUNT) then append(table) else raw_set(table) end
end

-- Sets items from the list of values.
function set_items(table, first)
  local taken = 0
  while taken < value_count do
    C = Load(VALUES + taken, 0)
    set_item(table, first + taken)
    taken = taken + 1
  end
end

-- Adds C as the last item, and then moves over any entries that continue the row.
function append(table)
  local count = peek(table, ITEM_COUNT)
  repeat
    if count == peek(table, ITEM_ROOM) then
      if spill_sparse_items(table, count) then return raw_set_entry(table, count + 1) end
      resize_items(table, count + count // 2 + 4)
    end
    count = count + 1
    store(peek(table, ITEMS) + count, 0, C)
    poke(table, ITEM_COUNT, count)
    if not peek(table, ENTRIES) then return end
    B = count + 1
    local entry = find_entry(table)
    if not entry then return end
    poke_byte(entry, TAG, NIL)
    C = Load(entry, VALUE)
    poke_byte(entry, VALUE_TAG, NIL)
  until not tag(C)
end

function raw_set_entry(table, index)
  B = index
  if tag(C) then add_entry(table) end
end

-- A queue leaves nils behind it. If most items are nil, all those after the first gap become entries.
function spill_sparse_items(table, count)
  if count < 64 then return 0 end
  local items, used, index = peek(table, ITEMS), 0, count
  local kept = count
  while index do
    if peek_byte(items + index, TAG) then used = used + 1 else kept = index - 1 end
    index = index - 1
  end
  if used > count // 4 then return 0 end
  local Appended = C
  index = kept
  while index ~= count do
    index = index + 1
    C = Load(items + index, 0)
    raw_set_entry(table, index)
  end
  poke(table, ITEM_COUNT, kept)
  C = Appended
  return 1
end

function resize_items(table, room)
  Growing_table = Reference(TABLE, table)
  if room < peek(table, ITEM_ROOM) or room == LAST_ADDRESS then out_of_memory() end
  local items = allocate(NIL, room + 1)
  copy_values(items + 1, peek(table, ITEMS) + 1, peek(table, ITEM_COUNT))
  poke(table, ITEMS, items)
  poke(table, ITEM_ROOM, room)
  Growing_table = nil
end

-- Adds the key in B, which has no entry, with the value in C.
function add_entry(table)
  local entries = peek(table, ENTRIES)
  if not entries or peek(table, ENTRIES_END) - entries > peek(table, HASH_MASK) * ENTRY_SLOTS then
    local count = count_entries(table)
    rebuild_entries(table, count + count // 4 + 3)
  end
  link_entry(table)
end

function link_entry(table)
  local entry, links = peek(table, ENTRIES_END), bucket(table, peek(table, ENTRIES), hash_key())
  store(entry, 0, B)
  store(entry, VALUE, C)
  poke(entry, NEXT_WITH_HASH, peek(links, FIRST_WITH_HASH))
  poke(links, FIRST_WITH_HASH, entry)
  poke(table, ENTRIES_END, entry + ENTRY_SLOTS)
end

function count_entries(table)
  local entry, count = peek(table, ENTRIES), 0
  while entry and entry ~= peek(table, ENTRIES_END) do
    if peek_byte(entry, VALUE_TAG) then count = count + 1 end
    entry = entry + ENTRY_SLOTS
  end
  return count
end

-- Moves the entries that have a value to a block with room for at least this many. It keeps B and C.
function rebuild_entries(table, least)
  if least > MOST_ENTRIES then out_of_memory() end
  Growing_table = Reference(TABLE, table)
  local room, old, old_end = 1, peek(table, ENTRIES), peek(table, ENTRIES_END)
  while room < least do room = room * 2 end
  local entries = allocate(NIL, room * ENTRY_SLOTS + 1) + 1
  Growing_table = nil
  poke(table, ENTRIES, entries)
  poke(table, ENTRIES_END, entries)
  poke(table, HASH_MASK, room - 1)
  while room do
    poke(entries, FIRST_WITH_HASH, 0)
    entries = entries + ENTRY_SLOTS
    room = room - 1
  end
  if not old then return end
  local Key, Value = B, C
  while old ~= old_end do
    C = Load(old, VALUE)
    B = Load(old, 0)
    if tag(C) then link_entry(table) end
    old = old + ENTRY_SLOTS
  end
  B, C = Key, Value
end

-- Drops any nils from the end of the items, which leaves a border.
function raw_length(table)
  local count, items = peek(table, ITEM_COUNT), peek(table, ITEMS)
  while count and not peek_byte(items + count, TAG) do
    count = count - 1
    poke(table, ITEM_COUNT, count)
  end
  return count
end

-- The key after this one, or nil. Its value is left in Next_value.
function Next_key(table, Key)
  local index, count, entry = 0, peek(table, ITEM_COUNT), peek(table, ENTRIES)
  B = Key
  if is_index() and B - 1 < count then
    index = B
  elseif tag(Key) then
    index = count
    local found = find_entry(table)
    -- A key that is not found may be that of an item which was cleared, and then dropped.
    if found then
      entry = found + ENTRY_SLOTS
    elseif not is_index() or B - 1 >= peek(table, ITEM_ROOM) then
      fail("invalid key to 'next'")
    end
  end
  while index ~= count do
    index = index + 1
    Next_value = Load(peek(table, ITEMS) + index, 0)
    if tag(Next_value) then return index end
  end
  while entry and entry ~= peek(table, ENTRIES_END) do
    Next_value = Load(entry, VALUE)
    if tag(Next_value) then return Load(entry, 0) end
    entry = entry + ENTRY_SLOTS
  end
  return nil
end

-- Moves the items from `first` to `last` up or down by one place. All the places must be items.
function shift_items(table, first, last, is_up)
  local items = peek(table, ITEMS)
  if not is_up then return copy_values(items + first - 1, items + first, last + 1 - first) end
  while last >= first do
    A = Load(items + last, 0)
    store(items + last, 8, A)
    last = last - 1
  end
end
