-- The cursor, sprites, and what has been drawn in this frame.
--
-- Whatever is drawn later covers what was drawn before. Cells are cheapest, but lie under all sprites
-- and move with a band. So once a row may have either, it is drawn on with sprites.

-- Columns and rows count from 1.
function go_to(column, row)
  if column < 256 then return easyfuck("G", column * 128 * 2 + row) end
  start_sequence(row)
  add_to_sequence(column)
  put(72)
end

-- These write ESC [ and the numbers of an escape sequence. Its letter follows.
function start_sequence(number)
  easyfuck("1+++++++++++.5+++++++++++.")
  put_number(number)
end

function add_to_sequence(number)
  easyfuck(">3+++++++++++.<O", number)
end

-- x and y are the pixel at the tile's middle, counted from a cell beyond the screen's top left corner.
function put_sprite(tile, x, y, flags)
  local column, row = x // 8, y // 16
  if not column then column = 1 elseif column > COLUMNS then column = COLUMNS end
  if not row then row = 1 elseif row > ROWS then row = ROWS end
  go_to(column, row)
  start_sequence((x - column * 8) & 255)
  add_to_sequence((y - row * 16) & 255)
  if flags then add_to_sequence(flags) end
  put(122)
  put_glyph(tile)
  has_sprites, lowest_drawn = 1, ROWS
end

-- x and y are the top left pixel, and may be negative.
function draw_tile(tile, x, y, flags)
  if x + 7 < COLUMNS * 8 + 7 and y + 15 < ROWS * 16 + 15 then put_sprite(tile, x + 12, y + 24, flags) end
end

function draw_picture(tile, x, y, columns, rows, flags)
  local across, down = 8, 16
  if flags & 1 then x, across = x + (columns - 1) * 8, 0 - 8 end
  if flags & 2 then y, down = y + (rows - 1) * 16, 0 - 16 end
  while rows do
    local column, left = 0, x
    while column ~= columns do
      draw_tile(tile + column, left, y, flags)
      column, left = column + 1, left + across
    end
    tile, y, rows = tile + 16, y + down, rows - 1
  end
end

function forget_drawing()
  has_sprites, lowest_drawn = 0, 0
end

function clear_screen()
  start_sequence(2)
  put(74)
  if last_shifted then
    start_sequence(0)
    put(118)
  end
  first_shifted, last_shifted = 0, 0
  forget_drawing()
  go_to(1, 1)
end

-- Starts a run of `count` cells, and gives 1 if they must be printed as sprites.
function start_run(column, row, count, has_paper)
  go_to(column, row)
  if row > lowest_drawn then lowest_drawn = row end
  if has_paper and not has_sprites and (row < first_shifted or row > last_shifted) then return 0 end
  start_sequence(4)
  add_to_sequence(8)
  add_to_sequence(has_paper * 4)
  add_to_sequence(count)
  put(122)
  if not has_paper then has_sprites = 1 end
  return 1
end

function fill_run(column, row, count)
  if start_run(column, row, count, 1) then
    while count do
      put(32)
      count = count - 1
    end
  else
    start_sequence(count)
    put(88)
  end
end

function count_characters(text)
  local at, count = peek(text, LENGTH), 0
  while at do
    at = at - 1
    if byte_at(text, at) & 192 ~= 128 then count = count + 1 end
  end
  return count
end
