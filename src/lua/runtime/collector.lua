-- Marks what the program can reach, and then joins the rest into free blocks.
--
-- The roots are all the fixed slots and the stack. A slot that is out of use is a root too, so no
-- slot ever refers to a block that has been freed.
--
-- A block is marked by adding it to the list of those that have yet to be scanned, which is linked
-- through the MARK cells. So marking needs no memory of its own.

-- It ends the list, and is no block's address.
MARKED = 1

function mark(block)
  if block and not peek(block, MARK) then
    poke(block, MARK, unscanned)
    unscanned = block
  end
end

function mark_value(slot)
  if peek_byte(slot, TAG) > NUMBER then mark(peek(slot, PAYLOAD)) end
end

function mark_values(slot, last)
  while slot ~= last do
    mark_value(slot)
    slot = slot + 1
  end
end

function scan_table(table)
  mark(peek(table, METATABLE))
  local items = peek(table, ITEMS)
  if items then
    poke(items, MARK, MARKED)
    mark_values(items + 1, items + 1 + peek(table, ITEM_COUNT))
  end
  local entry = peek(table, ENTRIES)
  if entry then
    poke(entry - 1, MARK, MARKED)
    local last = peek(table, ENTRIES_END)
    while entry ~= last do
      mark_values(entry, entry + 2)
      entry = entry + ENTRY_SLOTS
    end
  end
end

function mark_all()
  unscanned = MARKED
  mark_values(ROOTS, ROOTS_END)
  mark_values(stack_start, LAST_ADDRESS)
  while unscanned ~= MARKED do
    local block = unscanned
    unscanned = peek(block, MARK)
    local kind = peek_byte(block, TAG)
    if kind == TABLE then
      scan_table(block)
    elseif kind == FUNCTION then
      mark_values(block + 1, block + peek(block, SIZE))
    end
  end
end

-- Lists the free blocks in order of address, and gives the number of slots in use.
function sweep()
  local block, gap, last_free, used = HEAP, 0, 0, 0
  first_free = 0
  while block ~= heap_end do
    local size = peek(block, SIZE)
    if peek(block, MARK) then
      poke(block, MARK, 0)
      used = used + size
      if gap then
        poke(gap, SIZE, block - gap)
        if last_free then poke(last_free, MARK, gap) else first_free = gap end
        last_free = gap
        gap = 0
      end
    else
      if peek_byte(block, TAG) == STRING then forget_string(block) end
      if not gap then
        gap = block
        poke_byte(gap, TAG, NIL)
      end
    end
    block = block + size
  end
  if gap then heap_end = gap end
  return used
end

function collect()
  local Held_a, Held_b, Held_c = A, B, C
  while first_free do
    local block = first_free
    first_free = peek(block, MARK)
    poke(block, MARK, 0)
  end
  mark_all()
  allowance = sweep() // 2 + LEAST_ALLOWANCE
  A, B, C = Held_a, Held_b, Held_c
end
