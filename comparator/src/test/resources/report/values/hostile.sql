-- title: <script>document.title = 'broken'</script> & "quotes"
-- </p><img src=x onerror="document.title = 'broken'"> ]]> ``` | *bold*
CREATE TABLE note (body varchar(200));
INSERT INTO note VALUES ('</td><script>document.title = 1</script>'), ('a | b ``` ]]> [x](y)');
-- <b>a note</b>
A: SELECT body FROM note;
A: SELECT 7 / 2, '<i>x</i>';
A[postgres]: SELECT concat('red', chr(27), '[31m', chr(1));
A[mysql]: SELECT concat('red', char(27 USING utf8mb4), '[32m');
A: SELECT * FROM note WHERE '<img src=x>' = ;
