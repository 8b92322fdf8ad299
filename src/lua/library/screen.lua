-- Drawing. The escape sequences are those of docs/console.md and docs/hardware.md.

INK = 38
PAPER = 48
USUAL_INK = 7
CELL_WIDTH = 8
CELL_HEIGHT = 16

function check_byte(value, position, name, what)
  value = Floor(check_number(value, position, name))
  if value < 0 or value > 255 then bad_argument(position, name, what .. " is from 0 to 255") end
  return value
end

-- `layer` is INK or PAPER. Nothing is printed for the colour that was set last.
function set_colour(layer, colour)
  if colour == (layer == INK and Ink_shown or layer == PAPER and Paper_shown) then return end
  if layer == INK then Ink_shown = colour else Paper_shown = colour end
  start_sequence(layer)
  add_to_sequence(5)
  add_to_sequence(colour)
  put(109)
end

function screen()
  return COLUMNS, ROWS
end

function cls(colour)
  Background = colour == nil and 0 or check_byte(colour, 1, "cls", "a colour")
  set_colour(PAPER, Background)
  start_sequence(2)
  put(74)
  go_to(1, 1)
end

function ink(colour)
  Chosen_ink = colour ~= nil and check_byte(colour, 1, "ink", "a colour")
end

function camera(x, y)
  Camera_x, Camera_y = check_number(x or 0, 1, "camera"), check_number(y or 0, 2, "camera")
end

function text(value, column, row, ink, paper)
  column, row = Floor(check_number(column, 2, "text")), Floor(check_number(row, 3, "text"))
  ink = ink == nil and (Chosen_ink or USUAL_INK) or check_byte(ink, 4, "text", "a colour")
  paper = paper == nil and (Background or 0) or check_byte(paper, 5, "text", "a colour")
  value = tostring(value)
  local first = column < 1 and 1 or column
  if row < 1 or row > ROWS or first > COLUMNS or first - column >= #value then return end
  set_colour(INK, ink)
  set_colour(PAPER, paper)
  go_to(first, row)
  write_characters(value, first - column, COLUMNS + 1 - first)
end

function box(column, row, width, height, colour)
  column, row = Floor(check_number(column, 1, "box")), Floor(check_number(row, 2, "box"))
  local right, bottom = column + Floor(check_number(width, 3, "box")), row + Floor(check_number(height, 4, "box"))
  set_colour(PAPER, check_byte(colour, 5, "box", "a colour"))
  column, right = math.max(column, 1), math.min(right, COLUMNS + 1)
  for line = math.max(row, 1), column < right and math.min(bottom - 1, ROWS) or 0 do
    go_to(column, line)
    start_sequence(right - column)
    put(88)
  end
end

-- A tile is a number, or a string that holds its glyph.
function tile_number(tile, name)
  if not Is_string(tile) then return check_byte(tile, 1, name, "a tile") end
  local number = glyph_number(tile)
  if number > 255 then bad_argument(1, name, "a tile's string must be one glyph of the H table") end
  return number
end

-- Draws one tile with its top left corner at a pixel of the screen. A terminal shows it in the
-- nearest cell.
function draw_tile(tile, x, y, flags)
  if x <= -CELL_WIDTH or y <= -CELL_HEIGHT or x >= COLUMNS * CELL_WIDTH or y >= ROWS * CELL_HEIGHT then return end
  put_sprite(tile, x + CELL_WIDTH * 1.5, y + CELL_HEIGHT * 1.5, flags)
end

function spr(tile, x, y, w, h, flip_x, flip_y)
  tile, w, h = tile_number(tile, "spr"), optional_whole(w, 4, "spr", 1), optional_whole(h, 5, "spr", 1)
  x, y = Floor(check_number(x, 2, "spr") - (Camera_x or 0)), Floor(check_number(y, 3, "spr") - (Camera_y or 0))
  if w < 1 or h < 1 or tile % 16 + w > 16 or tile // 16 + h > 16 then
    bad_argument(4, "spr", "the picture must lie within the sheet of 16 by 16 tiles")
  end
  local flags = (flip_x and 1 or 0) + (flip_y and 2 or 0)
  set_colour(INK, Chosen_ink or USUAL_INK)
  set_colour(PAPER, Background or 0)
  for row = 0, h - 1 do
    local top = y + (flip_y and h - 1 - row or row) * CELL_HEIGHT
    for column = 0, w - 1 do
      draw_tile(tile + row * 16 + column, x + (flip_x and w - 1 - column or column) * CELL_WIDTH, top, flags)
    end
  end
end

function map(rows, x, y)
  if not Is_table(rows) then argument_error(1, "map", "table", rows) end
  x, y = Floor(check_number(x or 0, 2, "map") - (Camera_x or 0)), Floor(check_number(y or 0, 3, "map") - (Camera_y or 0))
  local first_column, first_row = -x // CELL_WIDTH + 1, -y // CELL_HEIGHT + 1
  set_colour(INK, Chosen_ink or USUAL_INK)
  set_colour(PAPER, Background or 0)
  for row = first_row, first_row + ROWS do
    local tiles, left, top = rows[row], x + (first_column - 1) * CELL_WIDTH, y + (row - 1) * CELL_HEIGHT
    for column = first_column, tiles and first_column + COLUMNS or first_column - 1 do
      local tile = tiles[column]
      if tile then draw_tile(tile_number(tile, "map"), left, top, 0) end
      left = left + CELL_WIDTH
    end
  end
end
