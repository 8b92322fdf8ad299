-- The heap is a row of blocks. A block's first slot is its header, whose tag says what it holds:
--
--   STRING, TABLE   see strings.lua and tables.lua
--   FUNCTION        a value in each other slot: a closure, a box, or what `...` stands for
--   NIL             a part of a table, or nothing
--
-- Blocks never move. The stack of saved frames grows down towards them from the last address.

-- Cells within a header.
SIZE = 2
MARK = 4 -- 0 between collections. In a free block it is the address of the next free one.
DETAIL = 6 -- A string's length, a table's metatable, or a closure's index.

LAST_ADDRESS = 65535
-- A free block of fewer slots is forgotten once a request has passed it by, which keeps searches short.
SMALL_BLOCK = 32
-- The slots that may be taken between two collections, beside half of those that are in use.
LEAST_ALLOWANCE = 1024
-- Reaching a new cell is slow, so the tape is explored this many slots at a time.
EXPLORATION = 512

function start()
  heap_end = HEAP
  explored_end = HEAP
  stack_start = LAST_ADDRESS
  allowance = LEAST_ALLOWANCE
end

-- Takes slots from the end of the first free block that has them. Gives 0 if none does.
function take_free_block(size)
  local previous, block = 0, first_free
  while block do
    local room, following = peek(block, SIZE), peek(block, MARK)
    if room > size then
      room = room - size
      poke(block, SIZE, room)
      return block + room
    end
    if room == size or room < SMALL_BLOCK then
      if previous then poke(previous, MARK, following) else first_free = following end
      if room == size then return block end
      poke(block, MARK, 0)
    else
      previous = block
    end
    block = following
  end
  return 0
end

-- Gives 0 if there is no room.
function take_block(size)
  local block = take_free_block(size)
  if block or size > stack_start - heap_end then return block end
  block = heap_end
  heap_end = heap_end + size
  if heap_end > explored_end then
    explored_end = heap_end + EXPLORATION
    if explored_end < heap_end then explored_end = LAST_ADDRESS end
    peek_byte(explored_end, 7)
  end
  return block
end

-- A block with only its header set. It may collect, so all that the caller needs must be in a
-- variable or a register. The registers are kept.
function allocate(kind, size)
  local block = 0
  if size < allowance then
    allowance = allowance - size
    block = take_block(size)
  end
  if not block then
    collect()
    block = take_block(size)
    if not block then out_of_memory() end
  end
  poke_byte(block, TAG, kind)
  poke(block, SIZE, size)
  poke(block, MARK, 0)
  return block
end

function out_of_memory()
  fail("not enough memory: the heap is full")
end

function copy_values(to, from, count)
  while count do
    A = Load(from, 0)
    store(to, 0, A)
    to = to + 1
    from = from + 1
    count = count - 1
  end
end
